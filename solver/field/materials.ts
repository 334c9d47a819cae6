import type { GeometryMachine } from "../machine/schema.js";
import { magnetisation, MU0, type Magnetisation } from "../material/magnetisation.js";
import type { Element } from "./space.js";

/** A constant reluctivity in m/H, or a curve. */
export type Materials = (element: Element) => number | Magnetisation;

const IDEAL_PERMEABILITY = 1e7;

/** Ideal iron with the bridges open: closed, they would short the barriers (Rituper, section 4.2.7.1). */
export const idealIron: Materials = ({ region }) => 1 / (MU0 * (region.material === "iron" ? IDEAL_PERMEABILITY : 1));

export function realSteel(machine: GeometryMachine): Materials {
  const [stator, rotor] = [machine.stator, machine.rotor].map((part) =>
    magnetisation(part.steel, part.stacking_factor),
  );
  return ({ half, region }) =>
    region.material === "iron" || region.material === "bridge" ? { stator, rotor }[half] : 1 / MU0;
}

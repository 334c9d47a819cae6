// What the end rings add between the cells' currents, for both rings of the whole rotor.
import { LRUCache } from "lru-cache";
import { Matrix } from "ml-matrix";
import { M_PER_MM } from "../field/space.js";
import { angleOf, wrapAngle } from "../geometry/plane.js";
import { rotorRadiusMm } from "../geometry/rotor.js";
import type { Rows } from "../linalg/dense.js";
import type { EndRing } from "../machine/rotor-schema.js";
import type { GeometryMachine } from "../machine/schema.js";
import { MU0 } from "../material/magnetisation.js";
import type { CageCell } from "./cage-cells.js";
import { ringResistancePerM } from "./ring-conduction.js";

export interface RingImpedance {
  /** Divide by the conductivity for ohms. */
  resistancePerM: Rows;
  inductanceH: Rows;
}

/**
 * The leakage of a thin ring, from the geometric mean distance of its section. A bar's current leaves it as half each
 * way, for a whole pole, so two bars share their ring currents the less the further apart they are.
 */
function ringInductance(machine: GeometryMachine, ring: EndRing, cells: CageCell[]): Rows {
  const outerDiameter = ring.outer_diameter_mm ?? 2 * rotorRadiusMm(machine);
  const radius = (outerDiameter + ring.inner_diameter_mm) / 4;
  const meanDistance = 0.2235 * (ring.height_mm + (outerDiameter - ring.inner_diameter_mm) / 2);
  const wholeRingH = MU0 * radius * M_PER_MM * Math.max(0.5, Math.log((8 * radius) / meanDistance) - 2);
  const tops = cells.map(({ bar }) => cells.filter((cell) => cell.bar === bar && cell.layer === 0));
  const angles = tops.map((top) => (machine.poles / 2) * angleOf(top[Math.floor(top.length / 2)].centre));
  return angles.map((a) => angles.map((b) => (wholeRingH / 2) * (1 - (2 * Math.abs(wrapAngle(a - b))) / Math.PI)));
}

/** The variants of a sweep over voltage or temperature share their rings. */
const solved = new LRUCache<string, RingImpedance>({ max: 4 });

export function ringImpedance(machine: GeometryMachine, cells: CageCell[]): RingImpedance {
  const ring = machine.rotor.cage.end_ring;
  if (ring === "ideal" || cells.length === 0) {
    const none = Matrix.zeros(cells.length, cells.length).to2DArray();
    return { resistancePerM: none, inductanceH: none };
  }
  const key = JSON.stringify([{ ...machine, supply: null, temperatures: null }, cells]);
  const impedance = solved.get(key) ?? {
    resistancePerM: ringResistancePerM(machine, ring, cells),
    inductanceH: ringInductance(machine, ring, cells),
  };
  solved.set(key, impedance);
  return impedance;
}

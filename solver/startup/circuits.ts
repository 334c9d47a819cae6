// A reluctance motor as coupled circuits: the stator's axes in the rotor's frame, the cage, and the saturable paths.
// The stator's axes are power-invariant. There is a zero axis only where a delta lets its current flow.
import { Matrix } from "ml-matrix";
import { badKey } from "../errors.js";
import { M_PER_MM } from "../field/space.js";
import { angleOf } from "../geometry/plane.js";
import type { Rows } from "../linalg/dense.js";
import { reordered, unchanged, type SignedOrder } from "../linalg/signed-order.js";
import type { GeometryMachine, ReluctanceMachine } from "../machine/schema.js";
import { slotsPerPole } from "../machine/winding.js";
import { cageConductivity } from "../material/conductors.js";
import { MU0 } from "../material/magnetisation.js";
import { range } from "../numeric/arrays.js";
import { ringImpedance } from "../parameters/end-ring.js";
import type { FluxMap } from "../parameters/flux-map.js";
import type { Path } from "../parameters/paths.js";
import { sectorOrder, STATOR_AXES } from "../parameters/inductance.js";
import {
  fieldParameters,
  meanSelfInductance,
  type FieldParameters,
  type MachineParameters,
} from "../parameters/parameters.js";
import { steadyMachineOf, type SteadyMachine } from "../steady/steady-machine.js";
import { twoAxisCircuits } from "./two-axis-circuits.js";

export interface Circuits extends SteadyMachine {
  /** 2, or 3 with the zero axis. */
  statorAxes: number;
  /** Slot pitches in 360° electrical; 0 without slots. */
  slotsPerPeriod: number;
  cageOhm: Rows;
  /** Electrical, from the d-axis to where each cage circuit's bar meets the surface. */
  cageAngles: number[];
  /** At even steps over 60° electrical. It has the rings' leakage and not the end winding's. */
  inductanceH: Rows[];
  paths: Path[];
  /** How many of the last paths lie on the teeth. */
  toothPaths: number;
  extraCurrent: FluxMap;
}

export type CageCircuits = Omit<Circuits, keyof SteadyMachine>;

/** A bar's permeance is some tens of μ₀; ideal iron all round it gives millions. */
const ENCLOSED_PERMEANCE = 2e4 * MU0;

function checkCage(machine: GeometryMachine, { cells, inductanceH }: FieldParameters, lengthM: number): void {
  if (cells.length === 0) throw badKey("rotor", "it has no conductor, so it cannot start. Add bars or fill a barrier");
  const enclosed = cells.find(
    (_, k) => meanSelfInductance(inductanceH, STATOR_AXES + k) > ENCLOSED_PERMEANCE * lengthM,
  );
  if (!enclosed) return;
  const fix = "List the thin iron between it and the air gap under rotor.bridges_mm";
  if (machine.rotor.shape === "outline") throw badKey(`rotor.bars_mm.${enclosed.bar}`, `iron encloses the bar. ${fix}`);
  throw badKey("rotor", "iron encloses a conductor. Let every filled barrier reach the surface");
}

function fieldCircuits(machine: GeometryMachine, parameters: FieldParameters): CageCircuits {
  const { cells, inductanceH, paths, pathsPerTooth, extraCurrent } = parameters;
  const lengthM = machine.poles * machine.stack_length_mm * M_PER_MM;
  checkCage(machine, parameters, lengthM);
  const statorAxes = machine.supply.connection === "delta" ? 3 : 2;
  const kept = [...range(statorAxes), ...range(cells.length + paths.length).map((k) => STATOR_AXES + k)];
  const ring = ringImpedance(machine, cells);
  const ringAt = (i: number, j: number): number => ring.inductanceH[i - STATOR_AXES]?.[j - STATOR_AXES] ?? 0;
  const bars = Matrix.diag(cells.map((cell) => lengthM / cell.areaM2));
  return {
    statorAxes,
    slotsPerPeriod: 2 * slotsPerPole(machine),
    cageOhm: bars.add(ring.resistancePerM).div(cageConductivity(machine)).to2DArray(),
    cageAngles: cells.map(({ bar }) => (machine.poles / 2) * angleOf(cells.find((top) => top.bar === bar)!.centre)),
    inductanceH: inductanceH.map((matrix) =>
      kept.map((i) => kept.map((j) => matrix[Math.max(i, j)][Math.min(i, j)] + ringAt(i, j))),
    ),
    paths,
    toothPaths: pathsPerTooth * slotsPerPole(machine),
    extraCurrent,
  };
}

export function circuitsOf(machine: ReluctanceMachine, parameters: MachineParameters): Circuits {
  const cage =
    machine.kind === "circuit" ? twoAxisCircuits(machine) : fieldCircuits(machine, fieldParameters(parameters));
  return { ...steadyMachineOf(machine, parameters), ...cage };
}

/** The same machine of ideal iron, with no paths. */
export function withoutPaths(circuits: Circuits): Circuits {
  const kept = unchanged(circuits.inductanceH[0].length - circuits.paths.length);
  return {
    ...circuits,
    inductanceH: circuits.inductanceH.map((matrix) => reordered(matrix, kept)),
    paths: [],
    toothPaths: 0,
  };
}

export const nextSector = ({ inductanceH, statorAxes, toothPaths }: Circuits): SignedOrder =>
  sectorOrder(inductanceH[0].length, statorAxes, toothPaths);

// Inductance matrices on a grid of saturation states, and between them.
import { magneticCircuit } from "../induction/magnetic-circuit.js";
import { suppliedOf } from "../induction/supplied.js";
import type { InductionMachine } from "../machine/induction-schema.js";
import { clamp, dotOf, intervalOf, range } from "../numeric/arrays.js";
import { INVARIANT_PER_PEAK } from "../parameters/inductance.js";
import { saturationState, type Inductances, type SaturationState } from "./saturation-state.js";
import type { StaticMotor } from "./static-motor.js";

/** Of the largest current. Closed slots saturate early, so the shares crowd near zero. */
const LOAD_SHARES = [0.04, 0.12, 0.28, 0.55, 1];
/** From one magnetising current to the next, at most. */
const RATIO = 1.4;

export interface StateGrid {
  d: number[];
  q: number[];
}

/** The states of one magnetising current. */
export interface StateRow {
  rotorOhm: number;
  states: Inductances[];
}

export interface StateTable extends StateGrid {
  rows: StateRow[];
}

/** From straight steel to deep saturation, or to where more magnetising current would leave too little for torque. */
export function stateGrid(machine: InductionMachine, mostA: number): StateGrid {
  const { peakV, angularFrequency } = suppliedOf(machine);
  const straightA = (INVARIANT_PER_PEAK * peakV) / (angularFrequency * magneticCircuit(machine).unsaturatedH);
  const most = Math.min(0.8 * mostA, 8 * straightA);
  const least = Math.min(0.2 * straightA, most / 4);
  const steps = Math.ceil(Math.log(most / least) / Math.log(RATIO));
  return {
    d: range(steps + 1).map((k) => least * (most / least) ** (k / steps)),
    q: LOAD_SHARES.map((share) => share * mostA),
  };
}

export function stateRow(motor: StaticMotor, d: number, loads: number[]): StateRow {
  let near: SaturationState | undefined;
  const states = loads.map((q) => {
    const { matrixH, ironPerWb2 } = (near = saturationState(motor, [d, q], near));
    return { matrixH, ironPerWb2 };
  });
  return { rotorOhm: motor.rotorOhm, states };
}

/**
 * A cubic in the logarithm of the current, and constant beyond the knots. Its weights are the same for every entry, so
 * the leakage, a small difference of large entries, is as smooth as they are.
 */
function between(knots: number[], current: number, stateAt: (knot: number) => Inductances): Inductances {
  const at = clamp(current, knots[0], knots[knots.length - 1]);
  const first = clamp(intervalOf(knots, at) - 1, 0, knots.length - 4);
  const near = [first, first + 1, first + 2, first + 3];
  const weights = near.map((i) =>
    near.reduce((weight, j) => (i === j ? weight : (weight * Math.log(at / knots[j])) / Math.log(knots[i] / knots[j])), 1),
  );
  const [a, b, c, d] = near.map(stateAt);
  return {
    matrixH: a.matrixH.map((row, i) =>
      row.map(
        (entry, j) =>
          weights[0] * entry + weights[1] * b.matrixH[i][j] + weights[2] * c.matrixH[i][j] + weights[3] * d.matrixH[i][j],
      ),
    ),
    ironPerWb2: dotOf(weights, [a.ironPerWb2, b.ironPerWb2, c.ironPerWb2, d.ironPerWb2]),
  };
}

/** The inductances at one magnetising current, against the load's. */
export function inductancesAt(table: StateTable, d: number): (q: number) => Inductances {
  const row = table.q.map((_, load) => between(table.d, d, (knot) => table.rows[knot].states[load]));
  return (q) => between(table.q, q, (load) => row[load]);
}

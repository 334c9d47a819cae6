// The operating point of least loss within an inverter's limits (Pfingsten and Hameyer, equation 22). Beside the
// paper's ohmic losses it weighs the fundamental's iron loss, which lowers the best flux at speed.
import { suppliedOf } from "../induction/supplied.js";
import type { InductionMachine } from "../machine/induction-schema.js";
import { complex, type Complex } from "../numeric/complex.js";
import { bisect, peakOf } from "../numeric/roots.js";
import { lossPerTeslaSquared } from "../performance/iron-loss.js";
import { inductancesAt, type StateTable } from "./state-table.js";
import { resistancesOf, steadyPoint, type SteadyPoint } from "./steady-point.js";

/** RMS, at the terminals: between lines, and in a line. */
export interface Limits {
  voltageV: number;
  currentA: number;
}

/** A steady point with its iron loss, which is a conductance across the back-EMF. */
export interface FedPoint extends Limits {
  steady: SteadyPoint;
  powerFactor: number;
  copperW: number;
  ironW: number;
}

export interface Drive {
  /** Speeds are mechanical, in rad/s, and torques those of the air gap. */
  strongest(speed: number): FedPoint;
  /** Undefined beyond the limits. */
  leastLoss(speed: number, torqueNm: number): FedPoint | undefined;
  /** The point of this torque at any magnetising current, whatever the limits. */
  atFlux(speed: number, torqueNm: number, d: number): FedPoint;
}

/** The search reaches this far below the table, where the steel is straight. */
const WEAKEST = 1e-3;
const STEPS = 24;

/** RMS line values for one power-invariant ampere and volt of the windings. */
export const linePerInvariant = ({ supply }: InductionMachine): Limits =>
  supply.connection === "delta"
    ? { currentA: 1, voltageV: 1 / Math.sqrt(3) }
    : { currentA: 1 / Math.sqrt(3), voltageV: 1 };

export const fundamentalLossW = ({ copperW, ironW, steady }: FedPoint): number => copperW + ironW + steady.cageW;

export function fedPoint(machine: InductionMachine, statorOhm: number, steady: SteadyPoint): FedPoint {
  const perTeslaSquared = lossPerTeslaSquared(machine.stator, steady.frequency / (2 * Math.PI));
  const ironW = 2 * machine.iron_loss_factor * perTeslaSquared * steady.ironSquares;
  const emf: Complex = steady.linkage.times(complex(0, steady.frequency));
  const current = steady.current.plus(emf.times(ironW / emf.abs ** 2));
  const voltage = emf.plus(current.times(statorOhm));
  const line = linePerInvariant(machine);
  return {
    steady,
    voltageV: line.voltageV * voltage.abs,
    currentA: line.currentA * current.abs,
    powerFactor: Math.cos(voltage.arg - current.arg),
    copperW: statorOhm * current.abs ** 2,
    ironW,
  };
}

export function driveOf(machine: InductionMachine, table: StateTable, limits: Limits): Drive {
  const resistances = resistancesOf(machine, table.rows[0].rotorOhm);
  const { statorOhm } = suppliedOf(machine);
  const [low, high] = [Math.log(WEAKEST * table.d[0]), Math.log(table.d[table.d.length - 1])];
  const mostQ = table.q[table.q.length - 1];
  const excess = ({ voltageV, currentA }: FedPoint): number =>
    Math.max(voltageV / limits.voltageV, currentA / limits.currentA) - 1;

  function alongLoad(speed: number, d: number): (q: number) => SteadyPoint {
    const inductances = inductancesAt(table, d);
    return (q) => steadyPoint(resistances, inductances(q), [d, q], speed);
  }

  function atFlux(speed: number, torqueNm: number, d: number): FedPoint {
    const at = alongLoad(speed, d);
    // At one flux the torque is nearly proportional to q, so secants converge at once.
    let [before, point] = [at(0), at(mostQ / 2)];
    for (let k = 0; k < STEPS && Math.abs(point.torqueNm / torqueNm - 1) > 1e-9; k++) {
      const slope = (point.torqueNm - before.torqueNm) / (point.current.im - before.current.im);
      [before, point] = [point, at(point.current.im + (torqueNm - point.torqueNm) / slope)];
    }
    return fedPoint(machine, statorOhm, point);
  }

  const found = new Map<number, FedPoint>();
  function strongest(speed: number): FedPoint {
    const atLimit = (logD: number): FedPoint => {
      const at = alongLoad(speed, Math.exp(logD));
      const fed = (q: number): FedPoint => fedPoint(machine, statorOhm, at(q));
      return fed(bisect((q) => excess(fed(q)), 0, mostQ, 30));
    };
    // A flux that is beyond the limits even at no load must rank below all others, and the lower the further.
    const merit = (point: FedPoint): number => (excess(point) > 1e-4 ? -excess(point) : point.steady.torqueNm);
    const point = found.get(speed) ?? atLimit(peakOf((logD) => merit(atLimit(logD)), low, high));
    found.set(speed, point);
    return point;
  }

  function leastLoss(speed: number, torqueNm: number): FedPoint | undefined {
    const peak = strongest(speed);
    if (torqueNm >= peak.steady.torqueNm) return torqueNm <= (1 + 1e-9) * peak.steady.torqueNm ? peak : undefined;
    const at = (logD: number): FedPoint => atFlux(speed, torqueNm, Math.exp(logD));
    const free = peakOf((logD) => -fundamentalLossW(at(logD)), low, high, STEPS);
    if (excess(at(free)) <= 0) return at(free);
    // The strongest point's flux keeps the limits at every lesser torque, so the answer lies on the way from it.
    const safe = Math.log(peak.steady.current.re);
    const onTheWay = (share: number): FedPoint => at(safe + share * (free - safe));
    return onTheWay(bisect((share) => excess(onTheWay(share)), 0, 1, STEPS));
  }
  return { strongest, leastLoss, atFlux };
}

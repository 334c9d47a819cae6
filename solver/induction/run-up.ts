// An induction motor's start, from switch-on until its speed holds.
import { SolverError } from "../errors.js";
import type { InductionMotor } from "../machine/induction-schema.js";
import { RAD_PER_DEG, RPM_PER_RAD_S } from "../machine/supply.js";
import { range } from "../numeric/arrays.js";
import { LONGEST_RUN_PERIODS } from "../startup/run.js";
import { loadedShaft } from "../startup/shaft.js";
import type { StartConditions } from "../startup/start.js";
import { gammaCharacteristic, type GammaCircuit } from "./gamma-circuit.js";
import { inductionModel } from "./start-model.js";
import { asMachine } from "./supplied.js";

export interface RunUp {
  /** It is `running` above 70 % of synchronous speed, on the side of the torque's peak where load lowers speed little. */
  outcome: "running" | "crawling" | "stalled" | "undecided";
  /** From then on the speed stays within 1 % of its final value. Null unless running. */
  runningAfterS: number | null;
  finalSpeedRpm: number;
  peakCurrentA: number;
  peakTorqueNm: number;
  /** Until it is running, or else to the end of the run. */
  statorHeatJ: number;
  cageHeatJ: number;
  /** At switch-on and after each period of the supply. */
  speedsRpm: number[];
}

const WINDOW_PERIODS = 10;
/** The speed holds once its range in a window is less than this share of the largest torque would make it. */
const STEADY_TORQUE = 1e-3;

export function runUp(machine: InductionMotor, circuit: GammaCircuit, conditions: StartConditions): RunUp {
  const steady = gammaCharacteristic(circuit);
  const largestNm = (slip: number): number => Math.max(...range(60).map((k) => steady(slip * 0.9 ** k).torqueNm));
  const periodS = 1 / machine.supply.frequency_hz;
  const steadyRange = (STEADY_TORQUE * largestNm(1) * WINDOW_PERIODS * periodS) / conditions.inertiaKgm2;
  const run = inductionModel(circuit)(
    loadedShaft(asMachine(machine), conditions),
    conditions.switchAngleDeg * RAD_PER_DEG,
  );
  const history = [{ ...run.gauges }];
  let holds = false;
  while (!holds && history.length <= LONGEST_RUN_PERIODS) {
    run.advance(run.stepsPerPeriod);
    if (!Number.isFinite(run.gauges.speed + run.gauges.cageHeatJ)) throw new SolverError("The start-up diverged");
    history.push({ ...run.gauges });
    const speeds = history.slice(-WINDOW_PERIODS - 1).map(({ speed }) => speed);
    holds =
      history.length > 2 * WINDOW_PERIODS &&
      Math.max(...speeds) - Math.min(...speeds) < Math.min(steadyRange, 1e-3 * circuit.synchronousSpeed);
  }

  const { speed, peakCurrentA, peakTorqueNm } = run.gauges;
  const slip = 1 - speed / circuit.synchronousSpeed;
  const isRunning = holds && slip < 0.3 && (slip < 1e-3 || steady(slip).torqueNm >= largestNm(slip));
  const end = isRunning
    ? 1 + history.findLastIndex((past) => Math.abs(past.speed / speed - 1) > 0.01)
    : history.length - 1;
  return {
    outcome: !holds ? "undecided" : isRunning ? "running" : slip < 0.95 ? "crawling" : "stalled",
    runningAfterS: isRunning ? end * periodS : null,
    finalSpeedRpm: speed * RPM_PER_RAD_S,
    peakCurrentA,
    peakTorqueNm,
    statorHeatJ: history[end].statorHeatJ,
    cageHeatJ: history[end].cageHeatJ,
    speedsRpm: history.map((past) => past.speed * RPM_PER_RAD_S),
  };
}

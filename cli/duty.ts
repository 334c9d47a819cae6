// One motor of any kind on a duty: its running at a power, and its start.
import type { Running, SpeedTrace, Starting } from "../dashboards/compare-report.js";
import { fittedGamma, givenGamma } from "../solver/induction/gamma-circuit.js";
import { methodsFor, steadyRunning } from "../solver/induction/methods.js";
import { inductionParameters } from "../solver/induction/parameters.js";
import { runUp } from "../solver/induction/run-up.js";
import type { InductionMotor } from "../solver/machine/induction-schema.js";
import type { Machine } from "../solver/machine/schema.js";
import { synchronousRpm } from "../solver/machine/supply.js";
import type { StartConditions, StartResult } from "../solver/startup/start.js";
import { note } from "./print.js";
import { motorOf, type Session } from "./session.js";

export interface Duty {
  running: Running;
  starting: Starting;
  trace: SpeedTrace;
}

const MOST_TRACE_POINTS = 1000;

const thinned = (trace: SpeedTrace): SpeedTrace =>
  trace.filter((_, k) => k % Math.ceil(trace.length / MOST_TRACE_POINTS) === 0);

const startingOf = (
  { inertiaKgm2, loadNm }: StartConditions,
  start: Pick<StartResult, "peakCurrentA" | "peakTorqueNm" | "statorHeatJ" | "cageHeatJ"> & { outcome: string },
  afterS: number | null,
): Starting => ({
  inertia_kgm2: inertiaKgm2,
  load_nm: loadNm,
  outcome: start.outcome,
  start_time_s: afterS,
  peak_current_a: start.peakCurrentA,
  peak_torque_nm: start.peakTorqueNm,
  stator_heat_j: start.statorHeatJ,
  cage_heat_j: start.cageHeatJ,
});

const commonTo = ({
  current_a,
  power_factor,
  efficiency_percent,
  copper_loss_w,
  iron_loss_w,
  friction_loss_w,
}: Omit<Running, "speed_rpm" | "input_power_w" | "rotor_loss_w" | "stray_loss_w">) => ({
  current_a,
  power_factor,
  efficiency_percent,
  copper_loss_w,
  iron_loss_w,
  friction_loss_w,
});

export function inductionDuty(machine: InductionMotor, powerW: number, conditions: StartConditions): Duty {
  if (machine.kind === "induction") note("Solving the induction motor's field…");
  const point = steadyRunning(
    machine,
    methodsFor(machine).at(-1) ?? "circuit",
    machine.rated_power_w ?? powerW,
  )(powerW);
  const circuit =
    machine.kind === "induction" ? fittedGamma(machine, inductionParameters(machine)) : givenGamma(machine);
  const start = runUp(machine, circuit, conditions);
  const { speed_rpm, input_power_w, stray_loss_w } = point;
  return {
    running: {
      ...commonTo(point),
      speed_rpm,
      input_power_w,
      rotor_loss_w: point.cage_loss_w + point.shaft_loss_w,
      stray_loss_w,
    },
    starting: startingOf(conditions, start, start.runningAfterS),
    trace: thinned(start.speedsRpm.map((rpm, period) => [period / machine.supply.frequency_hz, rpm])),
  };
}

export async function reluctanceDuty(
  session: Session,
  machine: Machine,
  powerW: number,
  conditions: StartConditions,
): Promise<Duty> {
  const motor = await motorOf(session, machine);
  const point = await session.solve("runningPerformance", motor, powerW);
  const start = await session.solve("simulate", motor, "fast", conditions, { trace: true });
  const { timeS = [], speedRpm = [] } = start.trace ?? {};
  return {
    running: {
      ...commonTo(point),
      speed_rpm: synchronousRpm(machine),
      input_power_w: (100 * powerW) / point.efficiency_percent,
      rotor_loss_w: point.cage_loss_w,
      stray_loss_w: null,
    },
    starting: startingOf(conditions, start, start.synchronisedAfterS),
    trace: thinned(Array.from(timeS, (time, k) => [time, speedRpm[k]])),
  };
}

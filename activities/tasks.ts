// What runs on a solver thread. Arguments and results are plain data.
import { LRUCache } from "lru-cache";
import type { Settings } from "../files/campaign/campaign.js";
import { variantOf } from "../files/campaign/machine-keys.js";
import { drawSection } from "../solver/field/draw.js";
import type { Machine } from "../solver/machine/schema.js";
import type { PointRequest } from "../solver/map/point.js";
import { findCriticalPoint } from "../solver/map/search.js";
import { starterNamed, torqueSpeedCurve } from "../solver/models.js";
import { type MachineParameters, extractParameters, parameterInputs } from "../solver/parameters/parameters.js";
import { type Performance, runningPerformance } from "../solver/performance/performance.js";
import type { ModelName, StartConditions, StartOptions, StartResult, Starter } from "../solver/startup/start.js";
import type { SpeedPoint } from "../solver/startup/torque-speed.js";
import { tunedStarter } from "../solver/startup/tuned.js";
import { torqueAgainstAngle } from "../solver/test-bench/torque-angle.js";
import { type TestPoint, lockedRotor, noLoad } from "../solver/test-bench/voltage-tests.js";
import { type StoredMachine, addressMachine } from "../store/machine-id.js";
import type { SketchedPoint } from "../store/map-points.js";
import type { Failure } from "../store/variants.js";
import { orFailure } from "./failure.js";
import { lowestStartingVoltage } from "./lowest-voltage.js";
import { closeGeneration, drawGeneration } from "./optimise/generation.js";
import { judgeDesign } from "./optimise/judge.js";
import { sketchOf } from "./sketch.js";

/** A machine with its parameters. */
export interface Motor extends StoredMachine {
  parameterJson: string;
}

const parameterSets = new LRUCache<string, MachineParameters>({ max: 2 });
const starters = new LRUCache<string, Starter>({ max: 2 });
const curves = new LRUCache<string, (rpm: number) => SpeedPoint>({ max: 1 });

function parametersOf({ parameterSetId, parameterJson }: Motor): MachineParameters {
  const parameters = parameterSets.get(parameterSetId) ?? (JSON.parse(parameterJson) as MachineParameters);
  parameterSets.set(parameterSetId, parameters);
  return parameters;
}

function starterOf(motor: Motor): Starter {
  const starter = starters.get(motor.id) ?? tunedStarter(motor.machine, parametersOf(motor));
  starters.set(motor.id, starter);
  return starter;
}

export const tasks = {
  ready: (): boolean => true,
  drawSection,
  drawGeneration,
  judgeDesign,
  closeGeneration,

  checkVariants: (base: Machine, variants: Settings[]): (StoredMachine | Failure)[] =>
    variants.map((settings) =>
      orFailure(() => {
        const machine = variantOf(base, settings);
        return addressMachine(machine, parameterInputs(machine));
      }),
    ),

  /** As JSON, so that whoever extracted a set goes on with the same bits as whoever loads it. */
  extract: (machine: Machine): { json: string } | Failure =>
    orFailure(() => ({ json: JSON.stringify(extractParameters(machine)) })),

  simulate(motor: Motor, model: ModelName, conditions: StartConditions, options: StartOptions): StartResult {
    const starter = model === "fast" ? starterOf(motor) : starterNamed(model, motor.machine, parametersOf(motor));
    return starter.start(conditions, options);
  },

  pullOutTorque: (motor: Motor): number => starterOf(motor).pullOutTorqueNm,

  runningPerformance: (motor: Motor, powerW: number): Performance =>
    runningPerformance(motor.machine, parametersOf(motor), powerW),

  speedPoint(motor: Motor, model: ModelName, rpm: number): SpeedPoint {
    const key = `${motor.id} ${model}`;
    const curve = curves.get(key) ?? torqueSpeedCurve(model, motor.machine, parametersOf(motor));
    curves.set(key, curve);
    return curve(rpm);
  },

  torqueAngle: (motor: Motor, model: ModelName, currentA: number, anglesDeg: number[]): number[] =>
    torqueAgainstAngle(model, motor.machine, parametersOf(motor), currentA, anglesDeg),

  noLoad: (motor: Motor, model: ModelName, volts: number): TestPoint | null =>
    noLoad(model, motor.machine, parametersOf(motor), volts),

  lockedRotor: (motor: Motor, model: ModelName, volts: number, positionDeg: number): TestPoint =>
    lockedRotor(model, motor.machine, parametersOf(motor), volts, positionDeg),

  /** Runs starts in order until the time is up, and always the first. */
  runStarts(
    motor: Motor,
    starts: StartConditions[],
    budgetS: number,
  ): { results: (StartResult | Failure)[]; busyS: number } {
    const starter = orFailure(() => starterOf(motor));
    const results: (StartResult | Failure)[] = [];
    const began = performance.now();
    const busyS = (): number => (performance.now() - began) / 1000;
    for (const conditions of starts) {
      results.push("start" in starter ? orFailure(() => starter.start(conditions)) : starter);
      if (busyS() > budgetS) break;
    }
    return { results, busyS: busyS() };
  },

  /** The time of one start, apart from the tables that the first start of each variant builds. */
  timeStarts(motor: Motor, starts: StartConditions[], budgetS: number): { setUpS: number; startS: number } {
    const began = performance.now();
    orFailure(() => starterOf(motor).start(starts[0], { seconds: 1e-3 }));
    const setUpS = (performance.now() - began) / 1000;
    const { results, busyS } = tasks.runStarts(motor, starts, budgetS);
    return { setUpS, startS: busyS / results.length };
  },

  findPoint: (motor: Motor, request: PointRequest): SketchedPoint | Failure =>
    orFailure(() => {
      const starter = starterOf(motor);
      const point = findCriticalPoint(starter, request);
      const sketches: SketchedPoint["sketches"] = [];
      for (const index of point.passed === null ? [point.failed] : [point.passed, point.failed]) {
        const { trace } = starter.start(point.starts[index].conditions, { trace: true });
        if (trace) sketches.push([index, sketchOf(trace)]);
      }
      return { ...point, sketches };
    }),

  /** As a share of the rated voltage, searching down from the motor's own; null if it fails at that. */
  lowestVoltage(motor: Motor, starts: StartConditions[], ratedV: number): number | null {
    const { machine } = motor;
    return lowestStartingVoltage(machine.supply.line_voltage_v / ratedV, (share) => {
      const supply = { ...machine.supply, line_voltage_v: share * ratedV };
      const starter = tunedStarter({ ...machine, supply }, parametersOf(motor));
      return starts.every((conditions) => starter.start(conditions).outcome === "synchronised");
    });
  },
};

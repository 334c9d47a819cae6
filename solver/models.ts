// The models of a reluctance motor's start-up, by the names that users know.
import { InputError } from "./errors.js";
import { type Machine, type ReluctanceMachine, assertReluctance } from "./machine/schema.js";
import type { MachineParameters } from "./parameters/parameters.js";
import { circuitsOf, withoutPaths, type Circuits } from "./startup/circuits.js";
import type { Model } from "./startup/integrator.js";
import { referenceModel } from "./startup/reference.js";
import { starterOf } from "./startup/run.js";
import { saturationFactors } from "./startup/saturation-factors.js";
import type { ModelName, Starter } from "./startup/start.js";
import { speedPoint, type SpeedPoint } from "./startup/torque-speed.js";
import { tunedModel } from "./startup/tuned.js";
import { pullOutState } from "./steady/synchronous.js";
import { feModel } from "./transient/fe-model.js";

export function modelNamed(name: ModelName, machine: ReluctanceMachine, circuits: Circuits): Model {
  if (name === "fast") return tunedModel(circuits);
  if (name === "reference") return referenceModel(withoutPaths(circuits), saturationFactors(circuits));
  if (name === "one-factor") return referenceModel(withoutPaths(circuits), saturationFactors(circuits, "one"));
  if (machine.kind === "geometry") return feModel(machine, circuits);
  throw new InputError("--model: a circuit has no field to solve. Leave it out, or give a machine of kind geometry");
}

export const reluctanceStarter = (machine: ReluctanceMachine, circuits: Circuits, model: Model): Starter =>
  starterOf(machine, model, pullOutState(circuits).torqueNm);

export function starterNamed(name: ModelName, machine: Machine, parameters: MachineParameters): Starter {
  assertReluctance(machine);
  const circuits = circuitsOf(machine, parameters);
  return reluctanceStarter(machine, circuits, modelNamed(name, machine, circuits));
}

/** How near a mean torque must settle, over the pull-out torque. The slow models pay dearly for each further period. */
export const SETTLED: Record<ModelName, number> = { fast: 0.0005, reference: 0.02, "one-factor": 0.02, fe: 0.02 };

/** Gives the mean torque and current at any fixed speed. */
export function torqueSpeedCurve(
  name: ModelName,
  machine: ReluctanceMachine,
  parameters: MachineParameters,
): (rpm: number) => SpeedPoint {
  const circuits = circuitsOf(machine, parameters);
  const model = modelNamed(name, machine, circuits);
  const toleranceNm = SETTLED[name] * pullOutState(circuits).torqueNm;
  return (rpm) => speedPoint(machine, model, circuits, rpm, toleranceNm);
}

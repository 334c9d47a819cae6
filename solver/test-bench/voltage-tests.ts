// The no-load and locked-rotor tests (Rituper, sections 3.9.2 and 3.9.3), on any model of a start.
import type { ReluctanceMachine } from "../machine/schema.js";
import { RAD_PER_DEG, RPM_PER_RAD_S, synchronousRpm, atVoltage } from "../machine/supply.js";
import { modelNamed } from "../models.js";
import { mean } from "../numeric/arrays.js";
import type { MachineParameters } from "../parameters/parameters.js";
import { circuitsOf } from "../startup/circuits.js";
import type { Integrator } from "../startup/integrator.js";
import { heldShaft, frictionNm } from "../startup/shaft.js";
import type { ModelName } from "../startup/start.js";
import { pullOutState, stateAtTorque } from "../steady/synchronous.js";
import type { FeRun } from "../transient/fe-model.js";
import { type Reading, settle, toleranceOf } from "./settle.js";

export interface TestPoint extends Reading {
  /** The mean of the three lines'. */
  currentA: number;
  powerFactor: number;
}

const MOST_CORRECTIONS = 3;

export function pointOf(reading: Reading, volts: number): TestPoint {
  const currentA = mean(reading.currentsA);
  return { ...reading, currentA, powerFactor: reading.inputW / (Math.sqrt(3) * volts * currentA) };
}

/** `positionDeg` is electrical, of the d-axis from winding A. */
export function lockedRotor(
  name: ModelName,
  rated: ReluctanceMachine,
  parameters: MachineParameters,
  volts: number,
  positionDeg: number,
): TestPoint {
  const machine = atVoltage(rated, volts);
  const circuits = circuitsOf(machine, parameters);
  // The d-axis sheds a direct flux the slowest, and gets none if the voltage sets in at its peak on that axis.
  const position = positionDeg * RAD_PER_DEG;
  const run = modelNamed(name, machine, circuits)(heldShaft(0, position), position - circuits.supply.leadRad);
  return pointOf(settle(run, circuits, toleranceOf(name)), volts);
}

const canRunInStep = (run: Integrator): run is FeRun => "runInStep" in run;

/**
 * The rotor is held in step at the load angle at which it just turns its friction and windage, since a free one may
 * hunt for seconds. Null if the voltage is too low for that.
 */
export function noLoad(
  name: ModelName,
  rated: ReluctanceMachine,
  parameters: MachineParameters,
  volts: number,
): TestPoint | null {
  const machine = atVoltage(rated, volts);
  const circuits = circuitsOf(machine, parameters);
  const [model, pullOut, rpm] = [modelNamed(name, machine, circuits), pullOutState(circuits), synchronousRpm(machine)];
  const dragNm = frictionNm(machine);

  // The flux map gives the angle for a torque; what the model then falls short by is asked for on top.
  for (let askedNm = dragNm, corrections = 0; askedNm < pullOut.torqueNm; corrections++) {
    const { loadAngle, currentA } = stateAtTorque(circuits, pullOut, askedNm);
    const run = model(heldShaft(rpm), Math.PI / 2 + loadAngle - circuits.supply.leadRad);
    if (canRunInStep(run)) run.runInStep(currentA);
    const reading = settle(run, circuits, toleranceOf(name));
    const shortNm = dragNm - reading.torqueNm;
    if (Math.abs(shortNm) < 10 * toleranceOf(name) * pullOut.torqueNm || corrections === MOST_CORRECTIONS) {
      // What is left of the shortfall is too small to move the current, but not the power.
      const inputW = reading.statorLossW + reading.cageLossW + (dragNm * rpm) / RPM_PER_RAD_S;
      return pointOf({ ...reading, inputW }, volts);
    }
    askedNm += shortNm;
  }
  return null;
}

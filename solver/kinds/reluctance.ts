// Line-start reluctance motors, by their cross-section or their two-axis circuit.
import { drawOutline, drawSection } from "../field/draw.js";
import type { GeometryMachine, ReluctanceMachine } from "../machine/schema.js";
import { starterNamed, torqueSpeedCurve } from "../models.js";
import { drawingQuantities, stressQuantities } from "../optimise/manufacture.js";
import { quantitiesOf } from "../optimise/quantities.js";
import { type MachineParameters, extractParameters, parameterInputs } from "../parameters/parameters.js";
import { summariseParameters } from "../parameters/summary.js";
import { runningPerformance } from "../performance/performance.js";
import { circuitsOf } from "../startup/circuits.js";
import type { Model } from "../startup/integrator.js";
import { starterOf } from "../startup/run.js";
import { MODELS } from "../startup/start.js";
import { tunedModel } from "../startup/tuned.js";
import { steadyMachineOf } from "../steady/steady-machine.js";
import { pullOutState } from "../steady/synchronous.js";
import { lockedRotor, noLoad } from "../test-bench/voltage-tests.js";
import type { Behaviour, Drawing, Kind } from "./kind.js";

const drawingOf = (machine: GeometryMachine): Drawing => ({
  meshKey: "mesh",
  outline: () => drawOutline(machine),
  section: () => drawSection(machine),
  quantities: () => drawingQuantities(machine),
  stress: (overspeed) => stressQuantities(machine, overspeed),
});

function behaviourOf(machine: ReluctanceMachine, parameters: MachineParameters): Behaviour {
  // Its tables are dear, so starts and running share one.
  let tuned: Model | undefined;
  const fast = (): Model => (tuned ??= tunedModel(circuitsOf(machine, parameters)));
  return {
    summary: () => summariseParameters(machine, parameters),
    starter: (model) =>
      model === "fast"
        ? starterOf(machine, fast(), pullOutState(steadyMachineOf(machine, parameters)).torqueNm)
        : starterNamed(model, machine, parameters),
    speedCurve: (model) => torqueSpeedCurve(model, machine, parameters),
    running: (powerW) => runningPerformance(machine, parameters, powerW, fast()),
    noLoad: (model, volts) => noLoad(model, machine, parameters, volts),
    lockedRotor: (model, volts, positionDeg) => lockedRotor(model, machine, parameters, volts, positionDeg),
  };
}

export function reluctanceKind(machine: ReluctanceMachine): Kind {
  const drawing = machine.kind === "geometry" ? drawingOf(machine) : undefined;
  return {
    parameterInputs: () => parameterInputs(machine),
    extractParameters: () => extractParameters(machine),
    behaviour: (parameters) => behaviourOf(machine, parameters as MachineParameters),
    models: MODELS.filter((model) => drawing || model !== "fe"),
    isSynchronous: true,
    switchPeriodDeg: 180,
    quantities: quantitiesOf(
      ["pull_out", "start", "running", ...(drawing ? (["drawing", "stress"] as const) : [])],
      ["speed_rpm", "slip_percent", "stray_loss_w"],
    ),
    caveats: [],
    drawing,
  };
}

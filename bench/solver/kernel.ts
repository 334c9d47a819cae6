// The tuned kernel against the plain reference, on one start.
import { starterNamed } from "../../solver/models.js";
import { extractParameters } from "../../solver/parameters/parameters.js";
import { tunedStarter } from "../../solver/startup/tuned.js";
import { timed, type Figure } from "../figure.js";
import { BENCH_MACHINE, criticalTorque, fanStart, loadGeometry } from "./motors.js";

const REPEATS = 200;

export async function kernel(): Promise<Figure[]> {
  const machine = loadGeometry(BENCH_MACHINE);
  const parameters = extractParameters(machine);
  const [tuned, halved] = [1, 2].map((refinement) => tunedStarter(machine, parameters, refinement));
  const inertia = 3 * machine.rotor.inertia_kgm2;
  const limit = criticalTorque(tuned, inertia);
  const conditions = fanStart(inertia, 0.8 * limit);

  const [{ simulatedS }, tunedS] = timed(() => Array.from({ length: REPEATS }, () => tuned.start(conditions))[0]);
  const reference = starterNamed("reference", machine, parameters);
  const [, referenceS] = timed(() => reference.start(conditions, { seconds: simulatedS }));
  return [
    { name: "tuned kernel, for a simulated second", value: (1000 * tunedS) / REPEATS / simulatedS, unit: "ms" },
    { name: "plain reference, for a simulated second", value: referenceS / simulatedS, unit: "s" },
    { name: "tuned over plain speed", value: (REPEATS * referenceS) / tunedS, atLeast: 100 },
    {
      name: "critical torque moved by halving the step",
      value: 100 * Math.abs(criticalTorque(halved, inertia) / limit - 1),
      unit: "%",
      atMost: 1,
    },
  ];
}

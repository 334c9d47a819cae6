// The critical torque of the tuned kernel and of the plain reference, against time-stepping FE.
import { extractParameters } from "../../solver/parameters/parameters.js";
import { referenceStarter } from "../../solver/startup/reference.js";
import type { Starter } from "../../solver/startup/start.js";
import { tunedStarter } from "../../solver/startup/tuned.js";
import { feStarter } from "../../solver/transient/fe-model.js";
import type { Figure } from "../figure.js";
import { BENCH_MACHINE, criticalTorque, fanStart, loadGeometry } from "./motors.js";

/** A passing and a failing load, `width` apart: doubling strides away from a guess, and then halving. */
export function bracket(starter: Starter, inertia: number, guess: number, width: number): [number, number] {
  let [pass, fail] = [-Infinity, Infinity];
  for (let load = guess, stride = 2 * width; fail - pass > 1.01 * width && fail > 0; stride *= 2) {
    const { outcome } = starter.start(fanStart(inertia, load));
    console.error(`  ${load.toPrecision(4)} N·m at ${inertia} kg·m²: ${outcome}`);
    if (outcome === "synchronised") pass = load;
    else fail = load;
    load = fail === Infinity ? pass + stride : pass === -Infinity ? Math.max(0, fail - stride) : (pass + fail) / 2;
  }
  return [Math.max(0, pass), fail];
}

export async function accuracy(): Promise<Figure[]> {
  const machine = loadGeometry(BENCH_MACHINE);
  const parameters = extractParameters(machine);
  const inertia = 3 * machine.rotor.inertia_kgm2;
  const tuned = criticalTorque(tunedStarter(machine, parameters), inertia, [0]);
  const slow = { "plain reference": referenceStarter(machine, parameters), FE: feStarter(machine, parameters) };
  return [
    { name: "tuned kernel", value: tuned, unit: "N·m" },
    ...Object.entries(slow).flatMap(([model, starter]) =>
      bracket(starter, inertia, tuned, 0.02 * tuned).map((value, k) => ({
        name: `${model} ${["passes", "fails"][k]} at`,
        value,
        unit: "N·m",
      })),
    ),
  ];
}

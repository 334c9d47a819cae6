// The fast model, and the thesis's plain one, against time-stepping FE.
import { packagePath } from "../../files/package-root.js";
import type { GeometryMachine } from "../../solver/machine/schema.js";
import { synchronousRpm } from "../../solver/machine/supply.js";
import { starterNamed, torqueSpeedCurve } from "../../solver/models.js";
import { extractParameters } from "../../solver/parameters/parameters.js";
import { tunedStarter } from "../../solver/startup/tuned.js";
import type { Figure } from "../figure.js";
import { kept } from "./kept.js";
import { BENCH_MACHINE, criticalTorque, fanStart, loadGeometry } from "./motors.js";

const ROTORS = ["two-pole", "four-pole", "cage-over-barriers", "six-pole"];
/** Over the rotor's own. */
const INERTIA_RATIOS = [1.5, 3];
const SPEED_SHARES = [0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.95];

/** A passing and a failing load, neighbours among the multiples of `width`: strides of two from a guess, then one between. */
function bracket(passes: (load: number) => boolean, guess: number, width: number): [number, number] {
  let [pass, fail] = [-Infinity, Infinity];
  for (let rung = Math.round(guess / width); fail - pass > 1 && fail > 0;) {
    if (passes(Number((rung * width).toPrecision(6)))) pass = rung;
    else fail = rung;
    rung = fail === Infinity ? pass + 2 : pass === -Infinity ? Math.max(0, fail - 2) : Math.round((pass + fail) / 2);
  }
  return [Math.max(0, pass) * width, fail * width];
}

/** The rotors of bench/rotors, or the one that PULLIN_BENCH_MACHINE names. */
const rotors = (): GeometryMachine[] =>
  (process.env.PULLIN_BENCH_MACHINE
    ? [BENCH_MACHINE]
    : ROTORS.map((name) => packagePath("bench", "rotors", `${name}.yaml`))
  ).map(loadGeometry);

/** With a fan load and one switch-on angle. */
function criticalTorqueErrors(machine: GeometryMachine): Figure[] {
  const parameters = extractParameters(machine);
  const tuned = tunedStarter(machine, parameters);
  const fe = starterNamed("fe", machine, parameters);
  const width = Number((tuned.pullOutTorqueNm / 50).toPrecision(2));
  return INERTIA_RATIOS.map((ratio) => {
    const inertia = Number((ratio * machine.rotor.inertia_kgm2).toPrecision(6));
    const fast = criticalTorque(tuned, inertia, [0]);
    function passes(load: number): boolean {
      const { outcome } = kept(["FE", machine, inertia, load], () => fe.start(fanStart(inertia, load)));
      console.error(`  FE at ${load} N·m: ${outcome}`);
      return outcome === "synchronised";
    }
    const [pass, fail] = bracket(passes, fast, width);
    const pullOut = tuned.pullOutTorqueNm;
    return {
      name: `${machine.name}, ${inertia} kg·m²: ${fast.toFixed(1)} N·m against FE's ${pass.toFixed(1)} to ${fail.toFixed(1)}`,
      value: (100 * (Math.max(0, fast - fail) + Math.min(0, fast - pass))) / pullOut,
      unit: `% of the pull-out torque of ${pullOut.toFixed(1)} N·m`,
      atLeast: -5,
      atMost: 5,
    };
  });
}

export const criticalTorqueAccuracy = async (): Promise<Figure[]> => rotors().flatMap(criticalTorqueErrors);

function torqueSpeedErrors(machine: GeometryMachine): Figure[] {
  const parameters = extractParameters(machine);
  const [fastAt, exactAt] = (["fast", "fe"] as const).map((model) => torqueSpeedCurve(model, machine, parameters));
  const pairs = SPEED_SHARES.map((share) => {
    const rpm = share * synchronousRpm(machine);
    return { rpm, fe: kept(["FE", machine, rpm], () => exactAt(rpm)).torqueNm, fast: fastAt(rpm).torqueNm };
  });
  const peak = Math.max(...pairs.map(({ fe }) => fe));
  return pairs.map(({ rpm, fe, fast }) => ({
    name: `${machine.name}, ${Math.round(rpm)} rpm: ${fast.toFixed(1)} N·m against FE's ${fe.toFixed(1)}`,
    value: (100 * (fast - fe)) / peak,
    unit: "% of FE's peak",
    atLeast: -10,
    atMost: 10,
  }));
}

export const torqueSpeedAccuracy = async (): Promise<Figure[]> => rotors().flatMap(torqueSpeedErrors);

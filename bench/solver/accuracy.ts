// The fast model, and the thesis's plain one, against time-stepping FE.
import { packagePath } from "../../files/package-root.js";
import type { GeometryMachine } from "../../solver/machine/schema.js";
import { synchronousRpm } from "../../solver/machine/supply.js";
import { starterNamed, torqueSpeedCurve } from "../../solver/models.js";
import { extractParameters } from "../../solver/parameters/parameters.js";
import type { Starter } from "../../solver/startup/start.js";
import { tunedStarter } from "../../solver/startup/tuned.js";
import type { Figure } from "../figure.js";
import { kept } from "./kept.js";
import { BENCH_MACHINE, criticalTorque, fanStart, loadGeometry } from "./motors.js";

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

/** At three times the rotor's inertia, with a fan load and one switch-on angle. */
export async function criticalTorqueAccuracy(): Promise<Figure[]> {
  const machine = loadGeometry(BENCH_MACHINE);
  const parameters = extractParameters(machine);
  const inertia = Number((3 * machine.rotor.inertia_kgm2).toPrecision(6));
  const tuned = tunedStarter(machine, parameters);
  const limit = criticalTorque(tuned, inertia, [0]);
  const width = Number((tuned.pullOutTorqueNm / 50).toPrecision(2));
  const slow: Record<string, Starter> = {
    FE: starterNamed("fe", machine, parameters),
    "plain reference": starterNamed("reference", machine, parameters),
  };
  const brackets = Object.entries(slow).flatMap(([model, starter]) => {
    function passes(load: number): boolean {
      const { outcome } = kept([model, machine, inertia, load], () => starter.start(fanStart(inertia, load)));
      console.error(`  ${model} at ${load} N·m: ${outcome}`);
      return outcome === "synchronised";
    }
    return bracket(passes, limit, width).map((value, k) => ({
      name: `${model} ${["passes", "fails"][k]} at`,
      value,
      unit: "N·m",
    }));
  });
  return [
    { name: "pull-out torque", value: tuned.pullOutTorqueNm, unit: "N·m" },
    { name: "tuned kernel", value: limit, unit: "N·m" },
    ...brackets,
  ];
}

function torqueSpeedErrors(machine: GeometryMachine): Figure[] {
  const parameters = extractParameters(machine);
  const [fastAt, exactAt] = (["fast", "fe"] as const).map((model) => torqueSpeedCurve(model, machine, parameters));
  const pairs = SPEED_SHARES.map((share) => {
    const rpm = share * synchronousRpm(machine);
    const fe = kept(["FE", machine, rpm], () => exactAt(rpm));
    return {
      rpm,
      fe: fe.torqueNm,
      fast: fastAt(rpm).torqueNm,
    };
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

export async function torqueSpeedAccuracy(): Promise<Figure[]> {
  return ["two-pole", "cage-over-barriers", "six-pole"].flatMap((name) =>
    torqueSpeedErrors(loadGeometry(packagePath("bench", "rotors", `${name}.yaml`))),
  );
}

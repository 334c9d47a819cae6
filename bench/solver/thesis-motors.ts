// The reconstructions of Rituper's Motors II and III against the outcomes that the thesis measured (section 3.9.4).
import { packagePath } from "../../files/package-root.js";
import { extractParameters } from "../../solver/parameters/parameters.js";
import { tunedStarter } from "../../solver/startup/tuned.js";
import type { Figure } from "../figure.js";
import { fanStart, loadGeometry } from "./motors.js";

/** Total inertia over the rotor's own, and whether the real motor synchronised. */
const MEASURED: [number, boolean][] = [
  [1, true],
  [2, false],
  [3.3, false],
];

export async function thesisMotors(): Promise<Figure[]> {
  return ["thesis-motor-2.yaml", "thesis-motor-3.yaml"].flatMap((file) => {
    const machine = loadGeometry(packagePath("examples", file));
    const starter = tunedStarter(machine, extractParameters(machine));
    return MEASURED.map(([multiple, synchronised]) => {
      const { outcome, finalSpeedRpm } = starter.start(fanStart(multiple * machine.rotor.inertia_kgm2, 0));
      const name = `${machine.name} at ${multiple} × its inertia: ${outcome}; measured, ${synchronised ? "" : "not "}in step`;
      return { name, value: finalSpeedRpm, unit: "rpm" };
    });
  });
}

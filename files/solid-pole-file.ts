import { solidPoleMachine, type SolidPoleMachine } from "../solver/machine/solid-pole-schema.js";
import { checkSolidPole } from "../solver/solid-pole/sources.js";
import { parseWith, readDocument } from "./document.js";
import { naming } from "./text.js";

export function loadSolidPole(path: string): SolidPoleMachine {
  const document = readDocument(path);
  // Another kind's keys would only bury the one complaint that matters.
  parseWith(solidPoleMachine.pick({ kind: true }).loose(), document, path);
  const machine = parseWith(solidPoleMachine, document, path);
  naming(path, () => checkSolidPole(machine));
  return machine;
}

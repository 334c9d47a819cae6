import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { solidPoleMachine, type SolidPoleMachine } from "../solver/machine/solid-pole-schema.js";
import { gradeNamed } from "../solver/material/steel-library.js";
import { checkSolidPole } from "../solver/solid-pole/sources.js";
import { parseWith, readDocument } from "./document.js";
import { readSteelTable } from "./steel-table.js";
import { naming } from "./text.js";

export function loadSolidPole(path: string): SolidPoleMachine {
  const document = readDocument(path);
  // Another kind's keys would only bury the one complaint that matters.
  parseWith(solidPoleMachine.pick({ kind: true }).loose(), document, path);
  const machine = parseWith(solidPoleMachine, document, path);
  const pole = machine.geometry?.pole;
  if (typeof pole?.steel === "string" && !gradeNamed(pole.steel)) {
    const table = resolve(dirname(path), pole.steel);
    if (existsSync(table)) pole.steel = naming(`${path}: geometry.pole.steel`, () => readSteelTable(table));
  }
  naming(path, () => checkSolidPole(machine));
  return machine;
}

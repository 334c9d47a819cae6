import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { checkBuildable } from "../solver/machine/check.js";
import { machineSchema, type Machine } from "../solver/machine/schema.js";
import { gradeNamed } from "../solver/material/steel-library.js";
import { parseWith, readDocument } from "./document.js";
import { inlineFluxMap } from "./flux-map.js";
import { readSteelTable } from "./steel-table.js";
import { naming } from "./text.js";

/** Checks a document that names no other file. `source` starts each message. */
export function checkMachine(document: unknown, source: string): Machine {
  const machine = parseWith(machineSchema, document, source);
  naming(source, () => checkBuildable(machine));
  return machine;
}

/** Reads a machine file and the steel tables that it names. */
export function loadMachine(path: string): Machine {
  const machine = parseWith(machineSchema, inlineFluxMap(readDocument(path), path), path);
  if (machine.kind === "geometry") {
    for (const part of ["stator", "rotor"] as const) {
      const { steel } = machine[part];
      if (typeof steel !== "string" || gradeNamed(steel)) continue;
      const table = isAbsolute(steel) ? steel : join(dirname(path), steel);
      if (existsSync(table)) machine[part].steel = naming(`${path}: ${part}.steel`, () => readSteelTable(table));
    }
  }
  return checkMachine(machine, path);
}

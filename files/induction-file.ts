import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { checkInduction } from "../solver/machine/check-induction.js";
import { inductionSchema, type InductionMotor } from "../solver/machine/induction-schema.js";
import type { Machine } from "../solver/machine/schema.js";
import { gradeNamed } from "../solver/material/steel-library.js";
import { parseWith, readDocument } from "./document.js";
import { loadMachine } from "./machine-file.js";
import { readSteelTable } from "./steel-table.js";
import { naming } from "./text.js";

/** Checks a document that names no other file. `source` starts each message. */
export function checkInductionMotor(document: unknown, source: string): InductionMotor {
  const machine = parseWith(inductionSchema, document, source);
  naming(source, () => checkInduction(machine));
  return machine;
}

/** Reads an induction motor's file and the steel tables that it names. */
export function loadInductionMotor(path: string): InductionMotor {
  const machine = parseWith(inductionSchema, readDocument(path), path);
  if (machine.kind === "induction") {
    const { stator, rotor } = machine;
    for (const [key, part] of Object.entries({ stator, rotor, "rotor.solid_shaft": rotor.solid_shaft })) {
      if (typeof part?.steel !== "string" || gradeNamed(part.steel)) continue;
      const table = isAbsolute(part.steel) ? part.steel : join(dirname(path), part.steel);
      if (existsSync(table)) part.steel = naming(`${path}: ${key}.steel`, () => readSteelTable(table));
    }
  }
  return checkInductionMotor(machine, path);
}

/** A reluctance motor or an induction motor, whichever the file holds. */
export function loadAnyMotor(path: string): Machine | InductionMotor {
  const kind = (readDocument(path) as { kind?: unknown } | null)?.kind;
  return String(kind).startsWith("induction") ? loadInductionMotor(path) : loadMachine(path);
}

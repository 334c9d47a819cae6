// Flags that several commands share, and the checks on their values.
import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { tableLoadNm } from "../files/campaign/campaign-file.js";
import { readLoadTable } from "../files/load-table.js";
import { naming } from "../files/text.js";
import { InputError } from "../solver/errors.js";
import type { Machine } from "../solver/machine/schema.js";
import { LOAD_LAWS, type LoadLaw } from "../solver/startup/start.js";
import { warn } from "./print.js";

type Parser<T> = (text: string) => T;

/** Every command takes --json, and its help ends with examples. */
export const command = (name: string, description: string, ...examples: string[]): Command =>
  new Command(name)
    .description(description)
    .option("--json", "print one JSON object")
    .addHelpText(
      "after",
      `\nExample${examples.length > 1 ? "s" : ""}:\n${examples.map((line) => `  pullin ${line}`).join("\n")}`,
    );

export interface JsonFlag {
  json?: boolean;
}

export const numberWhere =
  (isValid: (value: number) => boolean, wanted: string): Parser<number> =>
  (text) => {
    const value = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
    if (Number.isFinite(value) && isValid(value)) return value;
    throw new InvalidArgumentError(`Give ${wanted}.`);
  };

export const anyNumber = numberWhere(() => true, "a number");
export const positive = numberWhere((value) => value > 0, "a number above 0");
export const nonNegative = numberWhere((value) => value >= 0, "a number of at least 0");
export const between = (least: number, most: number): Parser<number> =>
  numberWhere((value) => value >= least && value <= most, `a number from ${least} to ${most}`);
export const wholeBetween = (least: number, most: number): Parser<number> =>
  numberWhere(
    (value) => Number.isInteger(value) && value >= least && value <= most,
    `a whole number from ${least} to ${most}`,
  );

export const listOf =
  (parse: Parser<number>): Parser<number[]> =>
  (text) =>
    text.split(",").map(parse);

export const MACHINE_ARGUMENT = ["<machine>", "a machine file, YAML or JSON"] as const;
export const CAMPAIGN_ARGUMENT = ["<campaign>", "its id, the start of its id, or its name"] as const;

export const threadsOption = (): Option =>
  new Option("--threads <n>", "solver threads (default: one for each core)").argParser(wholeBetween(1, 1024));

export const threadCount = (flags: { threads?: number }): number => flags.threads ?? availableParallelism();

export const loadOption = (): Option =>
  new Option("--load <N·m>", "load torque at synchronous speed (default with --load-table: the table's)").argParser(
    nonNegative,
  );

export const loadLawOption = (): Option =>
  new Option("--load-law <law>", "how the load rises with speed").choices(LOAD_LAWS).default("quadratic");

export const loadTableOption = (): Option =>
  new Option("--load-table <file>", "a CSV of speed in rpm and torque in N·m, instead of a law").conflicts("loadLaw");

export const switchAnglesOption = (angles: number[]): Option =>
  new Option("--switch-angles <deg,…>", "switch-on angles, of which the worst counts")
    .argParser(listOf(anyNumber))
    .default(angles, angles.join());

export interface LoadFlags {
  load?: number;
  loadLaw: (typeof LOAD_LAWS)[number];
  loadTable?: string;
}

/** The load's shape, and its size if the flags or the table give one. */
export function loadOf(
  { load, loadLaw, loadTable }: LoadFlags,
  machine: Machine,
): { loadLaw: LoadLaw; loadNm?: number } {
  if (loadTable === undefined) return { loadLaw, loadNm: load };
  const table = readLoadTable(loadTable);
  const tableNm = naming(loadTable, () => tableLoadNm(table, machine));
  return { loadLaw: table, loadNm: load ?? tableNm };
}

export function requiredLoad(flags: LoadFlags, machine: Machine): { loadLaw: LoadLaw; loadNm: number } {
  const { loadLaw, loadNm } = loadOf(flags, machine);
  if (loadNm === undefined) throw new InputError("Give the load with --load (0 for none) or --load-table.");
  return { loadLaw, loadNm };
}

export function warnOfSmallInertia({ rotor }: Machine, inertias: number[]): void {
  const least = inertias.reduce((a, b) => Math.min(a, b), Infinity);
  if (least >= rotor.inertia_kgm2) return;
  warn(
    `an inertia of ${least} kg·m² is below the rotor's own ${rotor.inertia_kgm2}; it should be the total on the shaft`,
  );
}

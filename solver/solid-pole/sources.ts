// A solid-pole motor's parameters, from whichever source its file gives.
import { badKey, InputError } from "../errors.js";
import type { SolidPoleMachine } from "../machine/solid-pole-schema.js";
import { tableParameters, type SolidPoleParameters } from "./parameters.js";
import { standstillParameters } from "./standstill.js";

const SOURCES = ["per_unit", "standstill"] as const;

function checkDistinct(values: number[], key: (row: number) => string): void {
  const row = values.findIndex((value, k) => values.indexOf(value) < k);
  if (row >= 0) throw badKey(key(row), `${values[row]} is given twice. Remove one of the two`);
}

/** What the schema cannot say. */
export function checkSolidPole(machine: SolidPoleMachine): void {
  const given = SOURCES.filter((source) => machine[source]);
  if (given.length !== 1) {
    const found = given.length > 0 ? `${given.join(" and ")} each give the parameters` : "no parameters are given";
    throw new InputError(`${found}. Give just one of ${SOURCES.join(", ")}`);
  }
  const { per_unit, standstill } = machine;
  checkDistinct(per_unit?.table.map((row) => row.speed_pu) ?? [], (k) => `per_unit.table.${k}.speed_pu`);
  checkDistinct(standstill?.tests.map((test) => test.frequency_hz) ?? [], (k) => `standstill.tests.${k}.frequency_hz`);
  if (standstill) standstillParameters(machine, standstill);
}

export function solidPoleParameters(machine: SolidPoleMachine): SolidPoleParameters {
  if (machine.per_unit) return tableParameters(machine.per_unit);
  return standstillParameters(machine, machine.standstill!);
}

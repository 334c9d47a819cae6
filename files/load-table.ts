import { InputError } from "../solver/errors.js";
import { interpolate } from "../solver/numeric/arrays.js";
import type { LoadTable } from "../solver/startup/start.js";
import { readTwoColumns } from "./two-columns.js";

export function readLoadTable(path: string): LoadTable {
  const { titles, columns } = readTwoColumns(path, "speed in rpm and torque in N·m");
  const torqueFirst = /torque|n\W?m/i.test(titles[0] ?? "");
  const [speedRpm, torqueNm] = torqueFirst ? columns.toReversed() : columns;
  const falling = speedRpm.findIndex((speed, k) => (k === 0 ? speed < 0 : speed <= speedRpm[k - 1]));
  if (falling >= 0) throw new InputError(`${path}: speeds must rise from 0 or more. Correct ${speedRpm[falling]} rpm`);
  const driving = torqueNm.find((torque) => torque < 0);
  if (driving) throw new InputError(`${path}: a load opposes motion, so give ${driving} N·m as a positive torque`);
  return { speedRpm, torqueNm };
}

export const loadTableTorque = (table: LoadTable, rpm: number): number =>
  interpolate(table.speedRpm, table.torqueNm, rpm);

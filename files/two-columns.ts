// Tables of two numeric columns, with or without titles.
import { InputError } from "../solver/errors.js";
import { onlyTable } from "./table/columns.js";
import { numbersIn } from "./table/numbers.js";
import { numericColumns, readTables } from "./table/tables.js";

export interface TwoColumns {
  /** Empty if the file has no header. */
  titles: string[];
  columns: [number[], number[]];
}

/** The numbers as they stand, in whatever unit. `layout` says what the columns should hold, for messages. */
export function readTwoColumns(path: string, layout: string): TwoColumns {
  const tables = readTables(path, layout).filter((table) => numericColumns(table).length === 2);
  if (tables.length === 0) throw new InputError(`${path}: found more than two columns of numbers. Give two, ${layout}`);
  const table = onlyTable(tables, layout);
  const [first, second] = numericColumns(table);
  const titles = table.titles.length > 0 ? [first, second].map((k) => table.titles[k] ?? "") : [];
  return { titles, columns: [numbersIn(table, first), numbersIn(table, second)] };
}

// Tables of two numeric columns, as CSV with an optional header.
import { parse } from "csv-parse/sync";
import { InputError } from "../solver/errors.js";
import { readText } from "./text.js";

export interface TwoColumns {
  /** Empty if the file has no header. */
  titles: string[];
  columns: [number[], number[]];
}

const isNumber = (cell: string): boolean => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(cell);

/** `layout` says what the columns should hold, for messages. */
export function readTwoColumns(path: string, layout: string): TwoColumns {
  const text = readText(path);
  const fix = `Give two columns, ${layout}, with a point as the decimal mark`;
  const delimiter = ["\t", ";"].find((mark) => text.includes(mark)) ?? ",";
  let rows: string[][];
  try {
    const lenient = { trim: true, relax_column_count: true, skip_records_with_empty_values: true };
    rows = parse(text, { delimiter, comment: "#", comment_no_infix: true, skip_empty_lines: true, ...lenient });
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}. ${fix}`);
  }
  const titles = rows[0]?.some((cell) => /^[^a-z]*\d[^a-z]*$/i.test(cell) || isNumber(cell))
    ? []
    : (rows.shift() ?? []);
  const bad = rows.find((row) => row.length !== 2 || !row.every(isNumber));
  if (bad) throw new InputError(`${path}: cannot read the row "${bad.join(delimiter).slice(0, 60)}". ${fix}`);
  if (rows.length < 2) throw new InputError(`${path}: the table needs two rows or more. ${fix}`);
  return { titles, columns: [rows.map((row) => Number(row[0])), rows.map((row) => Number(row[1]))] };
}

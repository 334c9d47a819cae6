// A curve: two columns that titles name, or else the only two that there are.
import { InputError } from "../../solver/errors.js";
import { type Column, onlyPlace, onlyTable, placesOf, unitOf } from "./columns.js";
import { numericColumns, readTables, type Table } from "./tables.js";

/** Each quantity has its name, and the columns that can stand for it, the best first. */
export type Quantity = [name: string, ...columns: Column[]];

export interface Pair {
  table: Table;
  /** In the order of the quantities if the titles tell them apart, and else in the file's. */
  places: [number, number];
  isTitled: boolean;
}

const placesFor = (table: Table, [, ...columns]: Quantity): number[] =>
  columns.map((column) => placesOf(table, column)).find((places) => places.length > 0) ?? [];

export function readPair(path: string, quantities: [Quantity, Quantity], layout: string): Pair {
  const tables = readTables(path, layout);
  const hasOtherUnit = (title: string): boolean =>
    quantities.every(([, { units }]) => unitOf(title, units) && !Object.hasOwn(units, unitOf(title, units)));
  const named = tables.filter((table) => quantities.every((quantity) => placesFor(table, quantity).length > 0));
  const pairs = tables.filter((table) => numericColumns(table).length === 2);
  const fitting = pairs.filter(({ titles }) => !titles.some(hasOtherUnit));
  const candidates = [named, fitting, pairs].find((some) => some.length > 0);
  if (!candidates) {
    const [{ source, rows }] = tables;
    const found = `the table at line ${rows[0].line} has ${numericColumns(tables[0]).length} columns of numbers`;
    const fix = `Give ${layout}, as two columns or under such titles. Decimal commas need semicolons between columns`;
    throw new InputError(`${source}: ${found}. ${fix}`);
  }
  const table = onlyTable(candidates, layout);
  const [first, second] = quantities.map((quantity) => onlyPlace(table, placesFor(table, quantity), quantity[0]));
  const others = numericColumns(table).filter((k) => k !== first && k !== second);
  if (first === second) return { table, places: numericColumns(table) as [number, number], isTitled: false };
  return { table, places: [first ?? others[0], second ?? others[0]], isTitled: true };
}

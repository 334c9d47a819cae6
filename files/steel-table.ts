import { basename } from "node:path";
import { InputError } from "../solver/errors.js";
import type { SteelTable } from "../solver/machine/schema-parts.js";
import { magnetisation } from "../solver/material/magnetisation.js";
import { naming } from "./text.js";
import { readTwoColumns } from "./two-columns.js";

const LAYOUT = "H in A/m and B in T";
/** No measurement reaches this many tesla, and every one passes this many A/m. */
const DIVIDING_VALUE = 50;

export function readSteelTable(path: string): SteelTable {
  const { titles, columns } = readTwoColumns(path, LAYOUT);
  const otherUnit = titles.find((title) =>
    /ka\W?(per)?\W?m|ka_|a\W?(per)?\W?cm|oe\b|mt\b|gauss|^j(\b|_)|polari/i.test(title),
  );
  if (otherUnit) throw new InputError(`${path}: the column "${otherUnit}" is in another unit. Give ${LAYOUT}`);
  const [b_t, h_a_per_m] = columns.toSorted((a, b) => a[a.length - 1] - b[b.length - 1]);
  if (b_t[b_t.length - 1] > DIVIDING_VALUE && h_a_per_m[h_a_per_m.length - 1] < 1e6) {
    throw new InputError(`${path}: neither column can be a flux density in tesla. Give ${LAYOUT}`);
  }
  if (h_a_per_m[h_a_per_m.length - 1] < DIVIDING_VALUE) {
    throw new InputError(`${path}: neither column can be a field strength in A/m. Give ${LAYOUT}`);
  }
  const table = { name: basename(path), h_a_per_m, b_t };
  naming(path, () => magnetisation(table, 1));
  return table;
}

import { Readable, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { stringify } from "csv-stringify";

export type Cell = string | number | boolean | null;
export type Row = Record<string, Cell>;

/** A spreadsheet would run text that starts like this; an apostrophe keeps it text. Numbers are left alone. */
const asText = (text: string): string => (/^[=+\-@\t\r]/.test(text) ? `'${text}` : text);

export async function writeCsv(
  output: Writable,
  columns: string[],
  rows: Iterable<Row> | AsyncIterable<Row>,
): Promise<void> {
  async function* lines(): AsyncGenerator<Cell[]> {
    yield columns;
    for await (const row of rows) yield columns.map((column) => row[column]);
  }
  await pipeline(Readable.from(lines()), stringify({ cast: { string: asText, boolean: String } }), output);
}

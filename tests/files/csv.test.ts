import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { writeCsv } from "../../files/csv.js";

test("text stays text in a spreadsheet, and numbers keep their sign and digits", async () => {
  const output = new PassThrough();
  const cells = ["=1+1", "@x", "-a", 'a "b",\nc', -0.1 - 0.2, false, null];
  const [csv] = await Promise.all([
    text(output),
    writeCsv(
      output,
      ["cell", "k"],
      cells.map((cell, k) => ({ cell, k })),
    ),
  ]);
  expect(parse(csv).map(([cell]) => cell)).toEqual([
    "cell",
    "'=1+1",
    "'@x",
    "'-a",
    'a "b",\nc',
    "-0.30000000000000004",
    "false",
    "",
  ]);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import type { Sample, SampledRange } from "../../files/campaign/campaign.js";
import { sampleRow } from "../../files/campaign/latin-hypercube.js";

const unit = (key: string): SampledRange => ({ key, from: 0, to: 1, spacing: "linear" });
const rowsOf = (sample: Sample) => Array.from({ length: sample.count }, (_, row) => sampleRow(sample, row));
const rising = (values: number[]) => values.toSorted((a, b) => a - b);

test("each range has one value in each stratum", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(), (count, seed) => {
      const rows = rowsOf({ count, seed, ranges: [unit("a"), { key: "b", from: 1, to: 1000, spacing: "log" }] });
      expect(rising(rows.map(({ a }) => Math.floor(a * count)))).toEqual([...rows.keys()]);
      expect(rising(rows.map(({ b }) => Math.floor((Math.log10(b) / 3) * count)))).toEqual([...rows.keys()]);
    }),
    { seed: 1 },
  );
});

test("ranges are independent of each other and of the seed before", () => {
  const [rows, others] = [1, 2].map((seed) => rowsOf({ count: 10_000, seed, ranges: [unit("a"), unit("b")] }));
  const correlation = (second: (k: number) => number) =>
    12 * (rows.reduce((sum, { a }, k) => sum + a * second(k), 0) / rows.length - 0.25);
  // Four standard deviations of 1 / √count.
  expect(Math.abs(correlation((k) => rows[k].b))).toBeLessThan(0.04);
  expect(Math.abs(correlation((k) => others[k].a))).toBeLessThan(0.04);
});

test("whole numbers are drawn equally often, both ends included", () => {
  const rows = rowsOf({ count: 6, seed: 1, ranges: [{ key: "turns", from: 30, to: 32, spacing: "whole" }] });
  expect(rising(rows.map(({ turns }) => turns))).toEqual([30, 30, 31, 31, 32, 32]);
});

test("a seed gives the rows that it always has, on which stored campaigns rely", () => {
  expect(sampleRow({ count: 100, seed: 1, ranges: [unit("a"), unit("b")] }, 7)).toMatchInlineSnapshot(`
    {
      "a": 0.2339815066,
      "b": 0.3074258634,
    }
  `);
});

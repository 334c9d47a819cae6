// The values of one axis of a grid.
import { badKey } from "../../solver/errors.js";
import type { SampledRange } from "./campaign.js";
import { along, tidy } from "./latin-hypercube.js";
import type { Values } from "./schema.js";

export function checkEnds(place: string, { from, to, spacing }: Omit<SampledRange, "key">): void {
  if (to <= from) throw badKey(place, `\`to\` must be above \`from\`, and ${to} is not above ${from}`);
  if (spacing === "log" && from <= 0) throw badKey(place, "a log spacing needs `from` above 0");
  if (spacing === "whole" && ![from, to].every(Number.isInteger)) throw badKey(place, "give whole numbers as the ends");
}

/** Known without listing the values, which may be far too many. */
export function countValues(place: string, values: Values): number {
  if (typeof values === "number") return 1;
  if (Array.isArray(values)) return values.length;
  const { from, to, count, step, spacing } = values;
  checkEnds(place, values);
  if (count !== undefined && step === undefined) return count;
  if (step === undefined || count !== undefined) throw badKey(place, "give either `count` or `step`");
  if (spacing === "log") throw badKey(place, "a log spacing takes a `count`, not a `step`");
  return Math.floor(tidy((to - from) / step)) + 1;
}

export function listValues(place: string, values: Values): number[] {
  if (typeof values === "number") return [values];
  if (Array.isArray(values)) return values;
  const [length, { from, step }] = [countValues(place, values), values];
  // Rounding against the step turns the 5e-17 of −0.3 + 3 × 0.1 into 0.
  const stepped = (k: number, by: number): number => tidy(by * Number((from / by + k).toFixed(11)));
  return Array.from({ length }, (_, k) => (step ? stepped(k, step) : along(values, k / (length - 1))));
}

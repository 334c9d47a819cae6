// A Latin hypercube whose rows can be had one at a time, so that a worker needs no table and no shared generator.
import type { Sample, SampledRange, Settings } from "./campaign.js";

/** The finaliser of MurmurHash3: each bit of the input flips about half of the output's. */
function mix(a: number, b: number): number {
  let x = (Math.imul(a, 0x9e3779b1) + b) | 0;
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

const FEISTEL_ROUNDS = 6;

/** Where `index` goes in a shuffle of 0 … count − 1: a Feistel cipher, repeated until it lands in range. */
function shuffled(index: number, count: number, key: number): number {
  const halfBits = Math.max(2, Math.ceil((32 - Math.clz32(count - 1)) / 2));
  const mask = (1 << halfBits) - 1;
  let value = index;
  do {
    let [left, right] = [value >>> halfBits, value & mask];
    for (let round = 0; round < FEISTEL_ROUNDS; round++) {
      [left, right] = [right, left ^ (mix(mix(key, round), right) & mask)];
    }
    value = (left << halfBits) | right;
  } while (value >= count);
  return value;
}

/** Ten digits hide both 0.1 + 0.2 and the last bits of `**`, which differ between versions of Node. */
export const tidy = (value: number): number => Number(value.toPrecision(10));

/** The value a share of the way along a range. */
export function along({ from, to, spacing }: Omit<SampledRange, "key">, share: number): number {
  if (spacing === "whole") return Math.min(to, Math.floor(from + share * (to - from + 1)));
  return tidy(spacing === "log" ? from * (to / from) ** share : from * (1 - share) + to * share);
}

/** Over all rows, each range has one value in each of `count` equal strata. */
export function sampleRow({ count, seed, ranges }: Sample, row: number): Settings {
  return Object.fromEntries(
    ranges.map((range, dimension) => {
      const key = mix(seed, dimension + 1);
      const within = (mix(~key, row) + 0.5) / 2 ** 32;
      return [range.key, along(range, (shuffled(row, count, key) + within) / count)];
    }),
  );
}

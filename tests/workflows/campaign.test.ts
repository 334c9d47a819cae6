import fc from "fast-check";
import { expect, test } from "vitest";
import type { Activities, Span } from "../../activities/activities.js";
import { runCampaign, runSlice } from "../../workflows/campaign.js";
import type { Limits, Runtime } from "../../workflows/runtime.js";

interface Scene {
  units: number;
  batchSize: number;
  threads: number;
  limits: Limits;
  /** What the batch with this count reports, in place of "go on". */
  onBatch?(count: number): { running: boolean; threads: number } | undefined;
}

/** Runs the workflow over activities that only keep count. */
function play({ units, batchSize, threads, limits, onBatch }: Scene) {
  const seen = { units: [] as string[], mostInFlight: 0, mostSlicesInARun: 0, mostBatchesInASlice: 0, finished: 0 };
  let [inFlight, batches, slices] = [0, 0, 0];
  const activities = {
    openStage: async (campaign, stage) => ({
      campaign,
      stage,
      from: 0,
      to: stage === "starts" ? units : 1,
      batchSize,
      threads,
      running: true,
    }),
    async runBatch({ stage, from, to }: Span) {
      const count = ++batches;
      seen.mostInFlight = Math.max(seen.mostInFlight, ++inFlight);
      for (let turn = 0; turn <= from % 3; turn++) await new Promise(setImmediate); // out of order
      for (let unit = from; unit < to; unit++) seen.units.push(`${stage} ${unit}`);
      inFlight--;
      return onBatch?.(count) ?? { running: true, threads };
    },
    finish: async () => void seen.finished++,
  } satisfies Partial<Activities> as Activities;
  const runtime: Runtime = {
    activities,
    childSlice(slice) {
      seen.mostSlicesInARun = Math.max(seen.mostSlicesInARun, ++slices);
      seen.mostBatchesInASlice = Math.max(
        seen.mostBatchesInASlice,
        Math.ceil((slice.to - slice.from) / slice.batchSize),
      );
      return runSlice(runtime, slice);
    },
    continueAsNew(input) {
      slices = 0;
      return runCampaign(runtime, input);
    },
  };
  return { seen, ended: runCampaign(runtime, { campaign: "c", kind: "starts", limits }) };
}

const upTo = (max: number) => fc.integer({ min: 1, max });
const LONG = { units: 1000, batchSize: 1, threads: 2, limits: { batchesPerSlice: 100, slicesPerRun: 200 } };

test("every unit runs once, stage after stage, within the bounds on a history", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        units: upTo(300),
        batchSize: upTo(7),
        threads: upTo(5),
        limits: fc.record({ batchesPerSlice: upTo(6), slicesPerRun: upTo(4) }),
      }),
      async (scene) => {
        const { seen, ended } = play(scene);
        await ended;
        expect(seen.units.slice(0, 2)).toEqual(["variants 0", "parameters 0"]);
        expect(seen.units.slice(2).sort()).toEqual(Array.from({ length: scene.units }, (_, k) => `starts ${k}`).sort());
        expect(seen.finished).toBe(1);
        expect(seen.mostBatchesInASlice).toBeLessThanOrEqual(scene.limits.batchesPerSlice);
        expect(seen.mostSlicesInARun).toBeLessThanOrEqual(scene.limits.slicesPerRun + 2);
        expect(seen.mostInFlight).toBeLessThanOrEqual(4 * scene.threads + scene.limits.batchesPerSlice);
      },
    ),
  ));

test("the window widens when workers join", async () => {
  const { seen, ended } = play({
    ...LONG,
    onBatch: (count) => (count > 20 ? { running: true, threads: 30 } : undefined),
  });
  await ended;
  expect(seen.mostInFlight).toBeGreaterThanOrEqual(60);
});

test("a pause starts no more batches and does not finish the campaign", async () => {
  const { seen, ended } = play({
    ...LONG,
    onBatch: (count) => (count > 20 ? { running: false, threads: 1 } : undefined),
  });
  await ended;
  expect(seen.units.length).toBeLessThanOrEqual(20 + seen.mostInFlight);
  expect(seen.finished).toBe(0);
});

test("a batch's error ends the campaign with it", async () => {
  const { seen, ended } = play({
    ...LONG,
    onBatch(count) {
      if (count === 20) throw new Error("out of retries");
    },
  });
  await expect(ended).rejects.toThrow("out of retries");
  expect(seen.finished).toBe(0);
});

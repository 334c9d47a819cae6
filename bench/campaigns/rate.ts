// What Temporal costs, what a second worker gains, and how many workers the servers could feed.
import type { Figure } from "../figure.js";
import { SCALE, measureRun } from "./measure.js";
import { withSandbox } from "./sandbox.js";
import { writeSweep } from "./sweep.js";

/** The quickest of the runs should last a minute, with some to spare. */
const TARGET_S = 63 * SCALE;
const TRIAL_STARTS = 1500;

export const campaignRate = (): Promise<Figure[]> =>
  withSandbox(async (box) => {
    const { db } = await box.database();
    const trial = await measureRun(box, db, writeSweep(box, "trial", TRIAL_STARTS), "--threads", 2);
    const starts = 2 * Math.ceil((TARGET_S * TRIAL_STARTS) / (trial.batches * trial.meanBatchS));
    const file = writeSweep(box, "sweep", starts);

    const local = await measureRun(box, db, file, "--threads", 2);
    await box.up();
    const one = await measureRun(box, db, file);
    await box.serve(["worker", "--threads", 1]);
    const two = await measureRun(box, db, file);

    // The servers' idling is counted in, so the capacities are lower bounds.
    const [temporalS, postgresS] = [two.temporalCpuS / two.batches, two.postgresCpuS / two.batches];
    return [
      { name: "starts", value: starts },
      { name: "in-process, two threads", value: local.seconds, unit: "s", atLeast: 60 * SCALE },
      { name: "Temporal, one worker of one thread", value: one.seconds, unit: "s" },
      { name: "Temporal, two workers of one thread", value: two.seconds, unit: "s" },
      { name: "Temporal's rate over the in-process rate", value: local.seconds / two.seconds, atLeast: 0.9 },
      { name: "two workers' rate over one's", value: one.seconds / two.seconds, atLeast: 1.8 },
      { name: "different digests", value: new Set([local, one, two].map(({ digest }) => digest)).size, atMost: 1 },
      { name: "length of a batch", value: two.meanBatchS, unit: "s" },
      { name: "Temporal's processor time for a batch", value: 1000 * temporalS, unit: "ms" },
      { name: "Postgres's processor time for a batch", value: 1000 * postgresS, unit: "ms" },
      { name: "worker threads that one core of Temporal feeds", value: Math.floor(two.meanBatchS / temporalS) },
      { name: "worker threads that one core of Postgres feeds", value: Math.floor(two.meanBatchS / postgresS) },
    ];
  });

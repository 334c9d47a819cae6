// From the drawing to the twelve-point map and its report, with nothing stored beforehand.
import { setTimeout as sleep } from "node:timers/promises";
import { withSandbox } from "../campaigns/sandbox.js";
import { peakMegabytes } from "../campaigns/usage.js";
import type { Figure } from "../figure.js";
import { BENCH_MACHINE } from "./motors.js";

export const wholeMap = (): Promise<Figure[]> =>
  withSandbox(async (sandbox) => {
    const began = performance.now();
    const { child, ended } = sandbox.start(["map", BENCH_MACHINE, "--threads", 2, "--report", "report.html"]);
    let megabytes = 0;
    for (; child.exitCode === null; await sleep(50)) megabytes = peakMegabytes(child.pid ?? NaN) || megabytes;
    const { status, stderr } = await ended;
    if (status !== 0) throw new Error(stderr);
    return [
      {
        name: "drawing to map and report, on two threads",
        value: (performance.now() - began) / 1000,
        unit: "s",
        atMost: 20,
      },
      { name: "peak memory, Postgres aside", value: megabytes, unit: "MB", atMost: 1000 },
    ];
  });

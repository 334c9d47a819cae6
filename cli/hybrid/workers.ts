import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { errorOf } from "../../activities/failure.js";
import { packagePath } from "../../files/package-root.js";
import type { FieldWorkers } from "../../solver/hybrid/field-work.js";
import { showTransient } from "../print.js";
import type { Call, default as solve } from "./thread.js";

/** Shares the field solves of `work` among threads, and counts them on a terminal. */
export async function withFieldWorkers<T>(threads: number, work: (workers: FieldWorkers) => Promise<T>): Promise<T> {
  const filename = pathToFileURL(packagePath("dist", "cli", "hybrid", "thread.js")).href;
  const pool = new Piscina<Call, ReturnType<typeof solve>>({
    filename,
    minThreads: 1,
    maxThreads: threads,
    idleTimeout: 60_000,
  });
  function counted<Result>(name: Call["name"], label: string): (task: unknown) => Promise<Result> {
    let [asked, done] = [0, 0];
    return async (task) => {
      asked++;
      const reply = await pool.run({ name, task });
      if (!("value" in reply)) throw errorOf(reply);
      if (process.stderr.isTTY) showTransient(`${label}: ${++done} of ${asked}`);
      return reply.value as Result;
    };
  }
  const workers: FieldWorkers = {
    states: counted("states", "Rows of saturation states"),
    sample: counted("sample", "Time-stepping points"),
  };
  return work(workers).finally(() => pool.destroy());
}

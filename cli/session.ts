// What a command opens and must close again, even when it is interrupted.
import { setMaxListeners } from "node:events";
import { prepareMotor } from "../activities/motors.js";
import type { Motor } from "../activities/tasks.js";
import { type Solve, type Threads, withThreads } from "../activities/threads.js";
import { withDatabase } from "../infra/database.js";
import type { Machine } from "../solver/machine/schema.js";
import { findCampaign } from "../store/campaigns.js";
import type { Database } from "../store/database.js";
import { type Progress, readProgress } from "../store/progress.js";
import { note } from "./print.js";

/** npm passes on the Ctrl-C that its child has had from the terminal already. */
const ECHO_MS = 500;

let interruption: AbortController | undefined;

/** Aborts on Ctrl-C, SIGTERM or a closed terminal. A second signal ends the process at once. */
export function interruptionSignal(): AbortSignal {
  if (interruption) return interruption.signal;
  const controller = (interruption = new AbortController());
  let firstAt = Infinity;
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(name, () => {
      if (performance.now() - firstAt > ECHO_MS) process.exit(1);
      firstAt = Math.min(firstAt, performance.now());
      controller.abort();
    });
  }
  setMaxListeners(0, controller.signal);
  return controller.signal;
}

export interface Store {
  db: Database;
  signal: AbortSignal;
}

export interface Session extends Store {
  threads: Threads;
  solve: Solve;
}

export function withStore<T>(work: (store: Store) => Promise<T>): Promise<T> {
  const signal = interruptionSignal();
  return withDatabase((db) => {
    signal.throwIfAborted();
    return work({ db, signal });
  });
}

/** The threads start first, and load the solver while Postgres starts. */
export const withSession = <T>(threadCount: number, work: (session: Session) => Promise<T>): Promise<T> =>
  withThreads(threadCount, (threads) =>
    withStore((store) => work({ ...store, threads, solve: threads.until(store.signal) })),
  );

export const motorOf = ({ db, solve }: Session, machine: Machine): Promise<Motor> =>
  prepareMotor(db, solve, machine, () => note("Solving the field for the motor's parameters…"));

export async function progressOf(db: Database, id: string): Promise<Progress> {
  const progress = await readProgress(db, id);
  if (!progress) throw new Error(`Campaign ${id} has been deleted.`);
  return progress;
}

/** For a command about the stored campaign that the user named. */
export const withCampaign = <T>(text: string, work: (progress: Progress, store: Store) => Promise<T>): Promise<T> =>
  withStore(async (store) => work(await progressOf(store.db, await findCampaign(store.db, text)), store));

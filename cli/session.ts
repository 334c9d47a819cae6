// What a command that computes needs: the database and solver threads.
import { prepareMotor } from "../activities/motors.js";
import type { Motor } from "../activities/tasks.js";
import { type Solve, type Threads, withThreads } from "../activities/threads.js";
import type { Machine } from "../solver/machine/schema.js";
import { note } from "./print.js";
import { type Store, withStore } from "./stored.js";

export interface Session extends Store {
  threads: Threads;
  solve: Solve;
}

/** The threads start first, and load the solver while Postgres starts. */
export const withSession = <T>(threadCount: number, work: (session: Session) => Promise<T>): Promise<T> =>
  withThreads(threadCount, (threads) =>
    withStore((store) => work({ ...store, threads, solve: threads.until(store.signal) })),
  );

export const motorOf = ({ db, solve }: Session, machine: Machine): Promise<Motor> =>
  prepareMotor(db, solve, machine, () => note("Solving the field for the motor's parameters…"));

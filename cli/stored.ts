// Opens the database for a command, and closes it again even when the command is interrupted.
import { withDatabase } from "../infra/database.js";
import { findCampaign } from "../store/campaigns.js";
import type { Database } from "../store/database.js";
import { type Progress, readProgress } from "../store/progress.js";
import { interruptionSignal } from "./interruption.js";

export interface Store {
  db: Database;
  signal: AbortSignal;
}

export function withStore<T>(work: (store: Store) => Promise<T>): Promise<T> {
  const signal = interruptionSignal();
  return withDatabase((db) => {
    signal.throwIfAborted();
    return work({ db, signal });
  });
}

export async function progressOf(db: Database, id: string): Promise<Progress> {
  const progress = await readProgress(db, id);
  if (!progress) throw new Error(`Campaign ${id} has been deleted.`);
  return progress;
}

/** For a command about the stored campaign that the user named. */
export const withCampaign = <T>(text: string, work: (progress: Progress, store: Store) => Promise<T>): Promise<T> =>
  withStore(async (store) => work(await progressOf(store.db, await findCampaign(store.db, text)), store));

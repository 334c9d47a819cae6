// How campaigns and workers are doing.
import type { Database } from "../database.js";
import { Prisma, type Worker } from "../generated/client.js";
import { PROGRESS_COLUMNS, type Progress } from "../progress.js";

export type Stall = "process lost" | "no worker" | "no results";

export interface Health extends Progress {
  /** Why a campaign that should be running is getting nowhere. */
  stall: Stall | null;
  last_result_at: Date | null;
}

const HEALTH = Prisma.sql`SELECT ${PROGRESS_COLUMNS}, stall, last_result_at FROM watch_campaigns`;

/** Those that should be running come first, then the newest. */
export const listHealth = (db: Database, limit: number | null, skip = 0): Promise<Health[]> => db.$queryRaw`
  ${HEALTH} ORDER BY stall IS NULL, state <> 'running', created_at DESC, id LIMIT ${limit} OFFSET ${skip}`;

export const readHealth = async (db: Database, id: string): Promise<Health | undefined> =>
  (await db.$queryRaw<Health[]>`${HEALTH} WHERE id = ${id}`)[0];

export interface Reason {
  reason: string;
  /** The first variant or design that failed so. */
  first_number: number;
  cases: number;
}

/** The commonest first. */
export const listReasons = (db: Database, id: string, limit: number): Promise<Reason[]> => db.$queryRaw`
  SELECT reason, first_number, cases FROM watch_failures WHERE campaign_id = ${id}
  ORDER BY cases DESC, first_number, reason LIMIT ${limit}`;

export type SeenWorker = Worker & { live: boolean };

/** Those that work now, and those that have vanished within the last day. */
export const listWorkers = (db: Database, limit: number): Promise<SeenWorker[]> => db.$queryRaw`
  SELECT * FROM watch_workers WHERE stopped_at IS NULL AND last_seen_at > now() - interval '1 day'
  ORDER BY live DESC, started_at DESC LIMIT ${limit}`;

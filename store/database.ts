import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { InputError } from "../solver/errors.js";
import { Prisma, PrismaClient } from "./generated/client.js";
import { migrate } from "./migrate.js";

export type Database = PrismaClient;

/** A process holds a connection only while it reads or writes, so a few serve any number of threads. */
const CONNECTIONS = 4;
const CONNECT_TIMEOUT_MS = 5000;

/** Where a URL points, without its password. */
function placeOf(url: string): string {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new InputError("DATABASE_URL: write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE");
  }
  try {
    const { host, port, database } = new pg.Client(url);
    return `${host}:${port}/${database}`;
  } catch {
    throw new InputError("DATABASE_URL: not a valid URL; percent-encode any / ? # or @ in the password");
  }
}

/** Connects and brings the schema up to date. */
export async function connectDatabase(url: string): Promise<Database> {
  const place = placeOf(url);
  const pool = new pg.Pool({
    connectionString: url,
    max: CONNECTIONS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    application_name: "pullin",
    // Prisma's adapter reads and writes every time as UTC. Compiling a query would take longer than running it.
    options: "-c TimeZone=UTC -c jit=off",
  });
  // A lost connection fails the query that uses it. Unheard, the same event would end the process.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
  try {
    const client = await pool.connect().catch((error: NodeJS.ErrnoException) => {
      throw new Error(`Cannot connect to Postgres at ${place}: ${error.message || error.code}. Check DATABASE_URL.`);
    });
    await migrate(client).finally(() => client.release());
  } catch (error) {
    await pool.end();
    throw error;
  }
  const db = new PrismaClient({ adapter: new PrismaPg(pool, { disposeExternalPool: true }), errorFormat: "minimal" });
  await db.$connect(); // or a client that is never used would leave the pool open, and the process with it
  return db;
}

type Table =
  | "machines"
  | "load_tables"
  | "starts"
  | "traces"
  | "map_points"
  | "map_point_starts"
  | "variants"
  | "cases"
  | "evaluations"
  | "optimisations"
  | "objectives"
  | "designs"
  | "design_points"
  | "verifications"
  | "verification_starts";

/**
 * Inserts the rows that are not there yet; keys left out are null. Unlike `createMany` it is one statement, ten times
 * as fast, and keeps the last digit of numbers in arrays.
 */
export function insertMissing(table: Table, rows: object[]): Prisma.Sql {
  const name = Prisma.raw(table);
  // One order for every writer, so that two who insert the same rows cannot deadlock.
  return Prisma.sql`INSERT INTO ${name}
    SELECT * FROM json_populate_recordset(NULL::${name}, ${JSON.stringify(rows)}::json) ORDER BY 1, 2
    ON CONFLICT DO NOTHING`;
}

export const installationId = async (db: Database): Promise<string> => (await db.installation.findFirstOrThrow()).id;

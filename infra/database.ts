import { type Database, connectDatabase } from "../store/database.js";
import { privateFolder } from "./home.js";
import { useEmbeddedPostgres } from "./postgres/embedded.js";

/** Lends out the database at `DATABASE_URL`, or else the embedded one. */
export async function withDatabase<T>(work: (db: Database, url: string) => Promise<T>): Promise<T> {
  const outside = process.env.DATABASE_URL;
  const server = outside ? { url: outside, release: undefined } : await useEmbeddedPostgres(privateFolder("postgres"));
  try {
    const db = await connectDatabase(server.url);
    return await work(db, server.url).finally(() => db.$disconnect());
  } finally {
    await server.release?.();
  }
}

// Applies prisma/migrations and records them as Prisma's own engine does, since that engine is not installed.
import { createHash, randomUUID } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { ClientBase } from "pg";
import { packagePath } from "../files/package-root.js";

const PRISMA_MIGRATION_LOCK = 72707369;

const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0)`;

/** All pending migrations go in one transaction, so a killed command leaves none half done. */
export async function migrate(client: ClientBase, folder = packagePath("prisma", "migrations")): Promise<void> {
  const names = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
  await client.query("BEGIN");
  try {
    await client.query("SELECT pg_advisory_xact_lock($1)", [PRISMA_MIGRATION_LOCK]);
    await client.query(CREATE_HISTORY);
    const history = await client.query<{ migration_name: string }>("SELECT migration_name FROM _prisma_migrations");
    const applied = history.rows.map((row) => row.migration_name);
    const unknown = applied.find((name) => !names.includes(name));
    if (unknown) {
      throw new Error(
        `The database has a migration, ${unknown}, that this Pullin does not know. ` +
          "Update Pullin, or give it a database of its own.",
      );
    }
    for (const name of names.filter((name) => !applied.includes(name))) {
      const sql = readFileSync(join(folder, name, "migration.sql"), "utf8");
      await client.query(sql);
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), createHash("sha256").update(sql).digest("hex"), name],
      );
    }
    await client.query("COMMIT");
  } catch (error) {
    await client.query("ROLLBACK").catch(() => undefined);
    throw error;
  }
}

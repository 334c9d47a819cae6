// The role that sees the watch_* views and nothing else.
import pg from "pg";
import { InputError } from "../solver/errors.js";

const INSUFFICIENT_PRIVILEGE = "42501";
const CONNECT_TIMEOUT_MS = 5000;

/** Compiling a query of these views would take longer than running it. */
const SETTINGS = ["default_transaction_read_only = on", "statement_timeout = '30s'", "jit = off"];

export const readerRole = (installation: string): string => `pullin_reader_${installation}`;

/** The same server and database, as another user. */
export function urlAs(url: string, role: string, password: string): string {
  const query = new URLSearchParams({ user: role, password }); // these win over any that come before them
  return `${url}${url.includes("?") ? "&" : "?"}${query}`;
}

export async function withClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  await client.connect();
  return work(client).finally(() => client.end());
}

async function ifAllowed(client: pg.Client, statements: string[]): Promise<void> {
  await client.query(statements.join(";")).catch((error: pg.DatabaseError) => {
    if (error.code !== INSUFFICIENT_PRIVILEGE) throw error;
  });
}

/** Lets the role log in and read the views. If `url`'s user may not manage roles, it must have been made already. */
export async function enableReader(url: string, role: string, password: string): Promise<void> {
  const name = pg.escapeIdentifier(role);
  const settings = SETTINGS.map((setting) => `ALTER ROLE ${name} SET ${setting}`);
  const exists = await withClient(url, async (owner) => {
    await ifAllowed(owner, ["SELECT prepare_reader()"]);
    if ((await owner.query("SELECT FROM pg_roles WHERE rolname = $1", [role])).rowCount === 0) return false;
    await ifAllowed(owner, [`ALTER ROLE ${name} LOGIN PASSWORD ${pg.escapeLiteral(password)}`]);
    return true;
  });
  const refusal = (why: string): InputError =>
    new InputError(
      `${why}. Have the database's administrator run\n` +
        `  ${exists ? "ALTER" : "CREATE"} ROLE ${role} LOGIN PASSWORD '…';\n` +
        "and run this again with that password in PULLIN_READER_PASSWORD.",
    );
  if (!exists) throw refusal("The user of DATABASE_URL may not create the read-only role");
  await withClient(urlAs(url, role, password), (reader) =>
    reader.query(["SELECT FROM watch_workers LIMIT 1", ...settings].join(";")),
  ).catch((error: Error) => {
    throw refusal(`The read-only role cannot read the views (${error.message})`);
  });
}

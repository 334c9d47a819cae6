// The files from which a Grafana takes the data source, the dashboards and the alert when it starts.
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import pg from "pg";
import { stringify } from "yaml";
import { InputError } from "../../solver/errors.js";
import { DASHBOARD_NAMES, DATASOURCE, FOLDER, jsonPath } from "./source.js";

export interface Provisioning {
  /** The database's, as Pullin reaches it. */
  url: string;
  role: string;
  password: string;
  /** HOST:PORT of the database as Grafana reaches it, if that differs. */
  databaseAddress?: string;
  /** The folder's path as Grafana sees it. */
  mountedAt: string;
}

export const SECRET_FILE = join("datasources", "pullin.yaml");
const DASHBOARDS = join("dashboards", "pullin");

/** Grafana would take a single $ for the start of an environment variable. */
const literal = (text: string): string => text.replaceAll("$", () => "$$");

/** Grafana's YAML reader is of version 1.1, in which a bare `no` or `1:30` is not text. */
const yamlOf = (value: unknown): string => stringify(value, { version: "1.1", lineWidth: 0, directives: false });

function dataSource({ url, role, password, databaseAddress }: Provisioning): object {
  const { host, port, database = "", ssl } = new pg.Client(url);
  const asked = /[?&]sslmode=(require|verify-ca|verify-full)\b/.exec(url)?.[1];
  return {
    ...DATASOURCE,
    name: "Pullin",
    access: "proxy",
    url: literal(databaseAddress ?? `${host.includes(":") ? `[${host}]` : host}:${port}`),
    user: role,
    secureJsonData: { password: literal(password) },
    jsonData: {
      database: literal(database),
      sslmode: asked ?? (ssl ? "require" : "disable"),
      maxOpenConns: 4,
      postgresVersion: 1400,
    },
  };
}

/** Each file's text by its path in the folder. */
function filesOf(settings: Provisioning): Record<string, string> {
  const path = literal(join(settings.mountedAt, DASHBOARDS));
  const provider = { name: "pullin", type: "file", folder: FOLDER, options: { path } };
  return {
    [SECRET_FILE]: yamlOf({ apiVersion: 1, datasources: [dataSource(settings)] }),
    [join("alerting", "pullin.yaml")]: yamlOf(JSON.parse(readFileSync(jsonPath("alert"), "utf8"))),
    [join("dashboards", "pullin.yaml")]: yamlOf({ apiVersion: 1, providers: [provider] }),
    ...Object.fromEntries(
      DASHBOARD_NAMES.map((name) => [join(DASHBOARDS, `${name}.json`), readFileSync(jsonPath(name), "utf8")]),
    ),
  };
}

/** To be called first, so that a mistyped folder changes nothing in the database. */
export function makeFolders(folder: string): void {
  try {
    for (const name of ["datasources", "alerting", DASHBOARDS]) {
      mkdirSync(join(folder, name), { recursive: true });
      accessSync(join(folder, name), constants.W_OK);
    }
  } catch (error) {
    throw new InputError(
      `Cannot write to ${folder}: ${(error as Error).message}. Name a folder that you can write to.`,
    );
  }
}

/** Gives the paths that it wrote. Other files in the folder stay. */
export function writeProvisioning(folder: string, settings: Provisioning): string[] {
  return Object.entries(filesOf(settings)).map(([name, text]) => {
    const path = join(folder, name);
    rmSync(path, { force: true }); // so that the mode is ours
    writeFileSync(path, text, { mode: name === SECRET_FILE ? 0o600 : 0o644 });
    if (name === SECRET_FILE) {
      // Grafana's packages give its folders to its group.
      if (process.getuid?.() === 0) chownSync(path, 0, statSync(dirname(path)).gid);
      chmodSync(path, 0o640);
    }
    return path;
  });
}

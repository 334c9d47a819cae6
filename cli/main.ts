#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packagePath } from "../files/package-root.js";
import { note } from "./print.js";

/** Each is the default export of the file of that name in commands/. */
const GROUPS = {
  "Machine files:": ["init", "draw", "parameters"],
  "Starting:": ["map", "check", "simulate", "verify", "starting-curves"],
  "Running:": ["performance", "rated", "efficiency-map", "slot-openings", "compare"],
  "Test bench:": ["torque-speed", "torque-angle", "no-load", "locked-rotor"],
  "Magnetic models:": ["field", "fluxmap", "network", "validate"],
  "Campaigns:": ["run", "list", "status", "pause", "resume", "cancel", "export", "delete"],
  "Watching:": ["watch", "grafana"],
  "Servers:": ["up", "worker", "schedule"],
};

const ENVIRONMENT = `
Environment:
  PULLIN_HOME       the data folder (default: ~/.local/share/pullin)
  DATABASE_URL      a Postgres to use instead of the embedded one
  TEMPORAL_ADDRESS  a Temporal server to run campaigns on

Example:
  pullin map examples/motor-4kw.yaml --report report.html`;

const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as Record<
  string,
  string
>;
const program = new Command("pullin").description(description).version(version).exitOverride();
program.addHelpText("after", ENVIRONMENT);

// Only the help needs every command; any other loads just its own libraries.
const asked = Object.values(GROUPS)
  .flat()
  .find((name) => name === process.argv[2]);
for (const [group, names] of Object.entries(GROUPS)) {
  for (const name of names.filter((name) => !asked || name === asked)) {
    const { default: command } = (await import(`./commands/${name}.js`)) as { default: Command };
    program.addCommand(command.helpGroup(group).exitOverride());
  }
}

// A reader such as `head` may leave early. The command still has servers to stop.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => void (error.code === "EPIPE" || (process.exitCode = 1)));
}

/** 0 done, 2 bad input, 1 anything else. */
function exitStatusFor(error: Error): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2; // it has said why
  if ((error as NodeJS.ErrnoException).code === "EPIPE") return 0;
  const message = error.name === "AbortError" ? "interrupted" : error.message.trim();
  note(`error: ${process.env.PULLIN_DEBUG ? error.stack : message}`);
  return error.name === "InputError" ? 2 : 1;
}

await program.parseAsync().catch((error: Error) => (process.exitCode = exitStatusFor(error)));

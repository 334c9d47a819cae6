// The --power flag.
import { Option } from "commander";
import { InputError } from "../solver/errors.js";
import { positive } from "./options.js";

export const powerOption = (fallback: string): Option =>
  new Option("--power <W>", `shaft power (default: ${fallback})`).argParser(positive);

export function powerFor(path: string, powerW: number | undefined): number {
  if (powerW !== undefined) return powerW;
  throw new InputError(`${path}: rated_power_w: missing. Give the shaft power in W there, or with --power`);
}

/** The solver's complaint, with the file's name, and with the flag's in place of the key if the power came from it. */
export function tooMuchPower(error: unknown, path: string, flag: number | undefined): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(`${path}: ${flag ? error.message.replace(/^rated_power_w/, "--power") : error.message}`);
}

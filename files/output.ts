// Files that a command writes for the user.
import { accessSync, constants, createWriteStream, renameSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { InputError } from "../solver/errors.js";

/** To be called before the work, so that a mistyped folder does not cost its result. */
export function checkWritable(path: string): string {
  try {
    const present = statSync(path, { throwIfNoEntry: false });
    if (present?.isDirectory()) throw new Error("it is a folder");
    accessSync(present ? path : dirname(path), constants.W_OK);
    return path;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? `the folder ${dirname(path)} does not exist` : message;
    throw new InputError(`Cannot write ${path}: ${reason}. Name a file in a folder that you can write to.`);
  }
}

/** An earlier file stays until the new one is whole. A pipe or a device is written to directly. */
export async function writeOutput(path: string, write: (output: Writable) => Promise<void>): Promise<void> {
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return write(createWriteStream(path));
  const part = `${path}.${process.pid}.part`;
  try {
    await write(createWriteStream(part));
    renameSync(part, path);
  } finally {
    rmSync(part, { force: true });
  }
}

export const writeText = (path: string, text: string): Promise<void> =>
  writeOutput(path, (output) => pipeline([text], output));

import { readFileSync, statSync } from "node:fs";
import { InputError } from "../solver/errors.js";

const LARGEST_FILE_MB = 20;

/** A user's text file, in UTF-8 or, with a byte-order mark, UTF-16. */
export function readText(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new InputError(`${path}: ${stats ? "not a file" : "no such file"}. Check the path`);
  if (stats.size > LARGEST_FILE_MB * 1e6)
    throw new InputError(`${path}: a file may hold ${LARGEST_FILE_MB} MB at most`);
  const bytes = readFileSync(path);
  const mark = bytes.subarray(0, 2).toString("hex");
  const text = new TextDecoder(mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8").decode(bytes);
  if (text.includes("\0")) throw new InputError(`${path}: this is not a text file. Save it as UTF-8 text`);
  return text;
}

/** Runs `read`, and puts `source` in front of any complaint about the input. */
export function naming<T>(source: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  }
}

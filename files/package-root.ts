import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const above = dirname(dirname(fileURLToPath(import.meta.url)));
const root = basename(above) === "dist" ? dirname(above) : above;

/** A path in the package, whether the caller runs from `dist/` or, in tests, from its source. */
export const packagePath = (...parts: string[]): string => join(root, ...parts);

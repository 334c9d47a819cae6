import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "pullin-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

export function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const refusal = (pattern) =>
  expect.objectContaining({ name: "InputError", message: expect.stringMatching(pattern) });

/** Whatever the bytes, a reader gives a result or a refusal. */
export function readsOrRefuses(read) {
  try {
    read();
  } catch (error) {
    expect(error.name, error.stack).toBe("InputError");
  }
}

/** The user's input is at fault. The message says what to change; trying again cannot help. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** An `InputError` about one key of a file, such as `rotor.barriers.2.thickness_mm`. */
export const badKey = (key: string, fix: string): InputError => new InputError(`${key}: ${fix}`);

/** A computation failed to converge or left the finite numbers. It is never reported as an outcome. */
export class SolverError extends Error {
  override readonly name = "SolverError";
}

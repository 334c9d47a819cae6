// The entry of a thread that solves a map's fields.
import { orFailure } from "../../activities/failure.js";
import { FIELD_WORK } from "../../solver/hybrid/field-work.js";
import type { Failure } from "../../store/variants.js";

export interface Call {
  name: keyof typeof FIELD_WORK;
  task: unknown;
}

export default ({ name, task }: Call): { value: unknown } | Failure =>
  orFailure(() => ({ value: FIELD_WORK[name](task as never) }));

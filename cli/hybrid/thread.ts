// The entry of a thread that solves a map's fields.
import { orFailure } from "../../activities/failure.js";
import { FIELD_WORK } from "../../solver/hybrid/field-work.js";

export interface Call {
  name: keyof typeof FIELD_WORK;
  task: unknown;
}

export default ({ name, task }: Call) => orFailure(() => ({ value: FIELD_WORK[name](task as never) }));

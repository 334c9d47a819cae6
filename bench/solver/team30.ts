import { errorOf } from "../../cli/validation/result.js";
import { team30Case } from "../../cli/validation/team30.js";
import type { Figure } from "../figure.js";

export const team30 = async (): Promise<Figure[]> =>
  team30Case()
    .compute()
    .comparisons.map((comparison) => ({
      name: `${comparison.quantity}, from the published value`,
      value: errorOf(comparison),
      unit: "%",
      atLeast: -1,
      atMost: 1,
    }));

import { thesisMotorCases } from "../../cli/validation/thesis-motors.js";
import type { Figure } from "../figure.js";

export const thesisMotors = async (): Promise<Figure[]> =>
  thesisMotorCases.flatMap(({ name, compute }) =>
    compute().comparisons.map(({ quantity, ours, theirs }) => ({
      name: `${name}: ${quantity}`,
      value: ours,
      atLeast: theirs,
      atMost: theirs,
    })),
  );

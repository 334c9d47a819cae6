import { expect, test } from "vitest";
import { PUBLISHED, solveTeam30 } from "../../../bench/solver/team30.js";
import { relativeError } from "../machines.js";

test("time stepping meets TEAM Problem 30a's torque, voltage and losses within 1 %", () => {
  solveTeam30(200).forEach((value, k) => expect(relativeError(value, PUBLISHED[200][k])).toBeLessThan(0.01));
});

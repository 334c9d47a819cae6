import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const MOTOR = "examples/induction-circuit.yaml";
const pullin = (...args) => spawnSync(process.execPath, ["dist/cli/main.js", ...args], { encoding: "utf8" });

test("rated gives the rated point, and names the flag that asks too much", () => {
  expect(JSON.parse(pullin("rated", MOTOR, "--json").stdout).current_a).toBeCloseTo(32.85, 1);
  expect(pullin("rated", MOTOR, "--power", "1e5")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--power: the motor pulls out"),
  });
});

test("compare prices a year's input, and a motor saves nothing against itself", () => {
  const { a, saving_per_year } = JSON.parse(
    pullin("compare", MOTOR, MOTOR, "--hours", "2000", "--price", "0.1", "--json").stdout,
  );
  expect(a).toMatchObject({ outcome: "running", cost_per_year: expect.closeTo(a.input_power_w / 5, 6) });
  expect(saving_per_year).toBe(0);
});

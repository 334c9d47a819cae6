import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import network from "../../cli/commands/network.js";

test("network prints its points in rising order, and writes them as CSV and as a report", () => {
  const folder = mkdtempSync(join(tmpdir(), "pullin-network-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [csv, report] = ["points.csv", "report.html"].map((name) => join(folder, name));
  const flags = ["--voltages", "380,95", "--json", "--csv", csv, "--report", report];
  const { stdout } = spawnSync("node", ["dist/cli/main.js", "network", "examples/perho-37kw.yaml", ...flags]);
  const [low, high] = JSON.parse(stdout).points;
  expect([low.line_voltage_v, high.line_voltage_v]).toEqual([95, 380]);
  // The leakage paths saturate.
  expect(high.current_a).toBeGreaterThan(4.5 * low.current_a);
  expect(readFileSync(csv, "utf8")).toMatch(/^line_voltage_v,current_a,torque_nm,.*upper_bar_resistance_ohm/);
  expect(readFileSync(report, "utf8")).toContain("Equivalent circuit of one winding");
});

test.each([
  [["examples/motor-4kw.yaml"], /kind: .*fluxmap --model network/],
  [["examples/perho-15kw.yaml", "--voltages", "4000"], /--voltages: .*Give 0.38 to 760 V/],
])("network refuses %s", async (words, message) => {
  await expect(network.parseAsync(words, { from: "user" })).rejects.toThrow(message);
});

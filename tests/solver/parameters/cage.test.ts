import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { densitiesOf } from "../../../solver/field/density.js";
import { Field } from "../../../solver/field/field.js";
import { idealIron } from "../../../solver/field/materials.js";
import { buildPole } from "../../../solver/field/pole.js";
import { rotatePolygon } from "../../../solver/geometry/plane.js";
import { gram, solveDense, times } from "../../../solver/linalg/dense.js";
import { MU0 } from "../../../solver/material/magnetisation.js";
import { dot, range, sum } from "../../../solver/numeric/arrays.js";
import { cutCage, cuttingOf } from "../../../solver/parameters/cage-cells.js";
import { ringImpedance } from "../../../solver/parameters/end-ring.js";
import { draftMotor, relativeError, withOutline } from "../machines.js";

const rectangle = (from, to, width) => [
  [from, -width / 2],
  [to, -width / 2],
  [to, width / 2],
  [from, width / 2],
];

function cageOf(angles, depth, cage) {
  const machine = draftMotor((motor) => {
    const placed = (outline) => angles.map((angle) => rotatePolygon(outline, angle));
    withOutline(motor, {
      bars_mm: placed(rectangle(60 - depth, 60, 2)),
      bridges_mm: placed(rectangle(60, 62.095, 2)),
      cage,
    });
  });
  const pole = buildPole(machine, densitiesOf(machine).linear);
  return { machine, pole, ...cutCage(pole.space, cuttingOf(machine)) };
}

test.each([
  [3, 0.12],
  [8, 0.015],
])("%i layers give a deep bar's exact skin effect within %f", (layers, tolerance) => {
  const { pole, cells, sources } = cageOf([0.5], 30, { end_ring: "ideal", layers });
  const field = new Field(pole.space, idealIron, 0);
  field.factor();
  const [conductivity, frequency] = [3e7, 2 * Math.PI * 50];
  const reactance = new Matrix(
    gram(
      sources.map((source) => field.forward(source)),
      frequency,
    ),
  );
  const resistance = Matrix.diag(cells.map((cell) => 1 / (conductivity * cell.areaM2)));
  // One volt across all cells, with real and imaginary parts stacked.
  const count = cells.length;
  const system = Matrix.zeros(2 * count, 2 * count)
    .setSubMatrix(resistance, 0, 0)
    .setSubMatrix(resistance, count, count);
  system.setSubMatrix(reactance, count, 0).setSubMatrix(Matrix.mul(reactance, -1), 0, count);
  const currents = solveDense(
    system.to2DArray(),
    range(2 * count).map((k) => Number(k < count)),
  );
  const [real, imaginary] = [sum(currents.slice(0, count)), sum(currents.slice(count))];

  const xi = 0.03 * Math.sqrt((frequency * MU0 * conductivity) / 2);
  const exact = (xi * (Math.sinh(2 * xi) + Math.sin(2 * xi))) / (Math.cosh(2 * xi) - Math.cos(2 * xi));
  expect(relativeError((real / (real ** 2 + imaginary ** 2)) * conductivity * 60e-6, exact)).toBeLessThan(tolerance);
});

test("an even cage has the ring resistance of Rituper's (3.15) and (3.20), however it is layered", () => {
  const angles = range(7).map((k) => (k * Math.PI) / 14);
  const { machine, cells } = cageOf(angles, 8, {
    end_ring: { height_mm: 2, inner_diameter_mm: 104, outer_diameter_mm: 120 },
  });
  const currents = cells.map((cell) => (Math.cos(2 * angles[cell.bar] + 0.3) * cell.areaM2) / 16e-6);
  const perBar = dot(currents, times(ringImpedance(machine, cells).resistancePerM, currents)) / (28 / 2);
  const [segment, barEnd] = [(2 * Math.PI * 0.056) / 28 / 16e-6, 1e-3 / 16e-6];
  expect(relativeError(perBar, (2 * segment) / (2 * Math.sin((2 * Math.PI) / 28)) ** 2 + 2 * barEnd)).toBeLessThan(
    0.002,
  );
});

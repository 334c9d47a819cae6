// The tables that make one implicit step cost one matrix-vector product.
//
// The trapezoidal rule on dψ/dt = u − R i, with ψ = L(θ) i, gives
//   i = G(θ) x,   G = (L + h R / 2)⁻¹,   x ← x + ∫u dt − h R i
// for a history x. It is stable however stiff the cage. G is tabulated and interpolated linearly, so the products
// with its two neighbours also give the torque's position term, −½ xᵀ (dG/dθ) x, for nothing.
// Every circuit but the stator's d and q is scaled to a resistance of one.
import { Matrix } from "ml-matrix";
import { choleskyFactor, symmetricInverse, type Rows } from "../linalg/dense.js";
import { range } from "../numeric/arrays.js";
import { INVARIANT_PER_PEAK } from "../parameters/inductance.js";
import { entryAt, type Circuits } from "./circuits.js";
import { extraCurrent } from "./extra-current.js";

export const SATURATION_CELLS = { d: 96, q: 64 };

/** The inductances, end leakage included, in coordinates where all but the stator's d and q have unit resistance. */
export function scaledInductances({ inductanceH, cageOhm, statorAxes, statorOhm, endLeakageH }: Circuits): Rows[] {
  const size = inductanceH[0].length;
  const resistance = Matrix.diag(range(size).map((k) => (k < 2 ? 1 : statorOhm)));
  resistance.setSubMatrix(cageOhm, statorAxes, statorAxes);
  const factor = choleskyFactor(resistance).to2DArray();
  const leftDivided = (matrix: Rows): Rows =>
    matrix.map((column) => {
      const solved = [...column];
      for (let i = 0; i < size; i++) {
        for (let k = 0; k < i; k++) solved[i] -= factor[i][k] * solved[k];
        solved[i] /= factor[i][i];
      }
      return solved;
    });
  return inductanceH.map((matrix) => {
    const withEnds = matrix.map((row, i) =>
      row.map((value, j) => value + (i === j && i < statorAxes ? endLeakageH : 0)),
    );
    const half = leftDivided(withEnds);
    return leftDivided(half.map((_, i) => half.map((row) => row[i])));
  });
}

/** G at each position and once more at 60°, in blocks of four rows, column by column. */
export function stepTable(circuits: Circuits, inductances: Rows[], stepS: number, size: number): Float32Array {
  const inverses = inductances.map((matrix) =>
    symmetricInverse(matrix.map((row, i) => row.with(i, row[i] + (stepS / 2) * (i < 2 ? circuits.statorOhm : 1)))),
  );
  const table = new Float32Array((inverses.length + 1) * size * size);
  for (let position = 0; position <= inverses.length; position++) {
    for (let i = 0; i < inverses[0].length; i++) {
      for (let j = 0; j < inverses[0].length; j++) {
        const at = (offset: number): number => entryAt(circuits, inverses, position + offset, i, j);
        // Straight lines between true values would shave the slot harmonics; these values make up for it.
        table[position * size * size + (i >> 2) * 4 * size + 4 * j + (i & 3)] =
          at(0) - (at(1) - 2 * at(0) + at(-1)) / 12;
      }
    }
  }
  return table;
}

/** The switch-on transient doubles the flux linkage at most. Beyond this the kernel extrapolates. */
export const fluxRange = ({ supply }: Circuits): number =>
  (2 * INVARIANT_PER_PEAK * supply.peakV) / supply.angularFrequency;

/** The extra current, d and q, on a grid that is even in ψd and in the signed square root of ψq. */
export function saturationTable(circuits: Circuits): Float64Array {
  const extra = extraCurrent(circuits);
  const table = range(SATURATION_CELLS.d + 1).flatMap((i) =>
    range(SATURATION_CELLS.q + 1).flatMap((j) => {
      const root = (2 * j) / SATURATION_CELLS.q - 1;
      return extra((fluxRange(circuits) * i) / SATURATION_CELLS.d, fluxRange(circuits) * root * Math.abs(root));
    }),
  );
  return Float64Array.from(table);
}

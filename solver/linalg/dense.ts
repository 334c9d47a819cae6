// Small dense systems, on plain arrays of rows.
import { CholeskyDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { SolverError } from "../errors.js";
import { dot, dotOf } from "../numeric/arrays.js";

export type Rows = number[][];

export const times = (matrix: Rows, vector: ArrayLike<number>): number[] => matrix.map((row) => dotOf(row, vector));
export const inverseOf = (matrix: Rows): Rows => inverse(matrix).to2DArray();
export const diagonal = (values: number[]): Rows => Matrix.diag(values).to2DArray();

export const solveDense = (matrix: Rows, right: number[]): number[] =>
  right.length === 0 ? [] : solve(new Matrix(matrix), Matrix.columnVector(right)).to1DArray();

/** The dot products of every pair of vectors, times `scale`. */
export function gram(vectors: readonly Float64Array[], scale = 1): Rows {
  const lower = vectors.map((a, i) => vectors.slice(0, i + 1).map((b) => scale * dot(a, b)));
  return lower.map((_, i) => lower.map((_, j) => (j <= i ? lower[i][j] : lower[j][i])));
}

/** The lower triangular C with C Cᵀ = matrix. */
export function choleskyFactor(matrix: Matrix): Matrix {
  const decomposition = new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).div(2));
  if (!decomposition.isPositiveDefinite()) throw new SolverError("A circuit matrix is not positive definite");
  return decomposition.lowerTriangularMatrix;
}

/** Gauss–Jordan without pivoting, for a definite matrix. Tables of these are too many for ml-matrix's pace. */
export function symmetricInverse(matrix: Rows): Rows {
  const rows = matrix.map((row) => [...row]);
  for (const [k, pivotRow] of rows.entries()) {
    const inverse = 1 / pivotRow[k];
    if (!Number.isFinite(inverse)) throw new SolverError("A circuit matrix is singular");
    pivotRow[k] = 1;
    for (let j = 0; j < rows.length; j++) pivotRow[j] *= inverse;
    for (const row of rows) {
      if (row === pivotRow) continue;
      const factor = row[k];
      row[k] = 0;
      for (let j = 0; j < rows.length; j++) row[j] -= factor * pivotRow[j];
    }
  }
  return rows;
}

// The end rings as ports of the field, for one implicit step.
//
// In a cell of conductance G the current is I = y − G a, where a is the rate of its flux linkage and y what the rings'
// voltage drives: y = −G (Z I − e), with the rings' impedance Z and the history e of their inductance. Scaled by √G and
// turned to the eigenvectors of Z, these equations fall apart into one port for each ring mode.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { combine, type Pole } from "../field/pole.js";
import type { Rows } from "../linalg/dense.js";
import { cageConductivity } from "../material/conductors.js";
import { range } from "../numeric/arrays.js";
import { cutCage, cuttingOf } from "../parameters/cage-cells.js";
import { ringImpedance } from "../parameters/end-ring.js";

/** All per metre of bar, in the scaled modes. */
export interface RingPorts {
  sources: Float64Array[];
  /** The eigenvalues of Z. */
  impedances: number[];
  resistance: Rows;
  inductance: Rows;
}

/** `stepS` is the factor that turns a rate into a change in the step's formula. */
export function ringPorts({ machine, space, lengthM }: Pole, stepS: number): RingPorts {
  if (machine.rotor.cage.end_ring === "ideal") return { sources: [], impedances: [], resistance: [], inductance: [] };
  const { cells, sources } = cutCage(space, cuttingOf(machine));
  const conductivity = cageConductivity(machine);
  const ring = ringImpedance(machine, cells);
  const root = Matrix.diag(cells.map((cell) => Math.sqrt(conductivity * cell.areaM2)));
  const resistance = new Matrix(ring.resistancePerM).div(conductivity * lengthM);
  const inductance = new Matrix(ring.inductanceH).div(lengthM);
  const impedance = root.mmul(Matrix.div(inductance, stepS).add(resistance)).mmul(root);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(impedance, { assumeSymmetric: true });
  // Cells that share a layer of one bar can trade current without the rings: those modes are no ports.
  const kept = range(cells.length).filter((mode) => realEigenvalues[mode] > 1e-8);
  const modes = root.mmul(eigenvectorMatrix.subMatrixColumn(kept));
  const inModes = (matrix: Matrix): Rows => modes.transpose().mmul(matrix).mmul(modes).to2DArray();
  return {
    sources: kept.map((_, mode) => combine(sources, modes.getColumn(mode))),
    impedances: kept.map((mode) => realEigenvalues[mode]),
    resistance: inModes(resistance),
    inductance: inModes(inductance),
  };
}

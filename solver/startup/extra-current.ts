// Saturation as extra stator current: Δi(ψ) is what the real machine draws, at a stator flux linkage ψ, beyond what
// ideal iron would. It is the gradient of an energy, so it creates none, and it leaves the cage's equations linear.
import { inverseOf, times } from "../linalg/dense.js";
import { mean, range } from "../numeric/arrays.js";
import { currentAt } from "../parameters/flux-map.js";
import { INVARIANT_PER_PEAK } from "../parameters/inductance.js";
import type { Circuits } from "./circuits.js";

/** In power-invariant quantities, with the end leakage left out of ψ. */
export function extraCurrent({ inductanceH, fluxMap }: Circuits): (psiD: number, psiQ: number) => number[] {
  const inverses = inductanceH.map(([d, q]) => inverseOf([d.slice(0, 2), q.slice(0, 2)]));
  const ideal = range(2).map((i) => range(2).map((j) => mean(inverses.map((inverse) => inverse[i][j]))));
  return (psiD, psiQ) => {
    const real = currentAt(fluxMap, psiD / INVARIANT_PER_PEAK, psiQ / INVARIANT_PER_PEAK);
    return times(ideal, [psiD, psiQ]).map((current, axis) => INVARIANT_PER_PEAK * real[axis] - current);
  };
}

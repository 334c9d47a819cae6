// The saturation of the main flux, as extra stator current: Δi(ψ) is what the real machine draws at a stator flux
// linkage ψ, with no cage current, beyond what ideal iron and the saturable paths account for. So the start-up model
// runs in step exactly as the flux map says. It leaves the cage's equations alone.
import { SolverError } from "../errors.js";
import { eliminated, type Rows } from "../linalg/dense.js";
import { reordered, unchanged } from "../linalg/signed-order.js";
import { dot, range } from "../numeric/arrays.js";
import { withSlopes, type FluxMap } from "./flux-map.js";
import { INVARIANT_PER_PEAK } from "./inductance.js";
import { pathCurrent, sweepDamping, type Path } from "./paths.js";

/** A prime, so that the positions spread over a slot pitch too. */
const POSITIONS = 7;
const MOST_SWEEPS = 100;

/** The peak stator current at a peak flux linkage, at one position. Each call starts from the last one's paths. */
function currentAtPosition(inductance: Rows, paths: Path[]): (psiD: number, psiQ: number) => number[] {
  const matrix = eliminated(inductance, 2);
  const damping = sweepDamping(matrix, paths);
  const rows = matrix.map((row) => Float64Array.from(row));
  const state = new Float64Array(rows.length);
  return (psiD, psiQ) => {
    state.set([INVARIANT_PER_PEAK * psiD, INVARIANT_PER_PEAK * psiQ]);
    for (let sweep = 0, change = 1; sweep < MOST_SWEEPS && change > 1e-3; sweep++) {
      change = 0;
      for (let k = 2; k < rows.length; k++) {
        const [before, path] = [state[k], paths[k - 2]];
        const diagonal = rows[k][k] + damping[k - 2];
        state[k] = pathCurrent(path, diagonal * before - dot(rows[k], state), -diagonal);
        change = Math.max(change, (Math.abs(state[k] - before) / path.saturation) * (path.isNeck ? 10 : 1));
      }
    }
    if (!state.every(Number.isFinite)) throw new SolverError("The saturable paths did not converge");
    return range(2).map((axis) => dot(rows[axis], state) / INVARIANT_PER_PEAK);
  };
}

/** `table` has the stator's d and q first and the paths last. */
export function extraCurrentMap(real: FluxMap, table: Rows[], paths: Path[]): FluxMap {
  const all = unchanged(table[0].length);
  const withoutCage = [...all.slice(0, 2), ...all.slice(all.length - paths.length)];
  const models = range(POSITIONS).map((k) =>
    currentAtPosition(reordered(table[Math.round((k * table.length) / POSITIONS)], withoutCage), paths),
  );
  const extra = real.psiD.map((psiD, d) =>
    real.psiQ.map((psiQ, q) =>
      models
        .map((model) => model(psiD, psiQ))
        .reduce(
          (left, current) => left.map((value, axis) => value - current[axis] / POSITIONS),
          real.nodes[d][q].slice(0, 2),
        ),
    ),
  );
  return withSlopes(real.psiD, real.psiQ, extra);
}

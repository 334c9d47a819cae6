// A magnetic circuit of one pole, per metre of stack, solved for its potentials. Lengths are in mm.
import { SolverError } from "../errors.js";
import { M_PER_MM } from "../field/space.js";
import { SparseCholesky } from "../linalg/sparse-cholesky.js";
import { entryIndex, planCholesky } from "../linalg/supernodes.js";
import { CURVE_STEP_T, MU0, type Magnetisation } from "../material/magnetisation.js";
import { addScaled, dot, intervalOf, range } from "../numeric/arrays.js";

/** A potential. Its sign is −1 where it is the next pole's. */
export interface Node {
  index: number;
  sign: number;
}

/** The flux through a piece of iron against the drop along it. The last slope continues. */
export interface Tube {
  drops: Float64Array;
  fluxes: Float64Array;
}

export interface Branch {
  from: Node;
  to: Node;
  /** Width over length of the air beside the iron. */
  air?: number;
  iron?: Tube;
}

export type Section = [length: number, width: number];

/** In a tube's narrowest section. */
const DENSITIES_T = [...range(65).map((k) => 0.04 * k), 3, 4];

/** Sections of iron in series. */
export function tube(curve: Magnetisation, sections: Section[]): Tube {
  const narrowest = Math.min(...sections.map(([, width]) => width));
  const [drops, fluxes] = [new Float64Array(DENSITIES_T.length), new Float64Array(DENSITIES_T.length)];
  DENSITIES_T.forEach((density, point) => {
    fluxes[point] = density * narrowest * M_PER_MM;
    for (const section of sections) {
      const place = (density * narrowest) / section[1] / CURVE_STEP_T;
      const k = Math.min(curve.length - 2, Math.floor(place));
      drops[point] += section[0] * M_PER_MM * (curve[k] + (curve[k + 1] - curve[k]) * (place - k));
    }
  });
  return { drops, fluxes };
}

const MOST_ITERATIONS = 200;
/** Of a step's energy norm over the field's. The error left is far smaller. */
const TOLERANCE = 1e-3;

/**
 * Newton's method on the co-energy. That is convex, so with a search along each step it converges from any start and
 * needs no relaxation factor.
 */
export class MagneticCircuit {
  private readonly cholesky = new SparseCholesky();
  /** For each branch, the places of its two diagonal entries and of the one that couples its ends. */
  private readonly entries: Int32Array;
  private readonly fluxes: Float64Array;
  private readonly permeances: Float64Array;
  private readonly branches: { from: Node; to: Node; air: number; iron: Tube | null }[];
  private readonly potentials: Float64Array;

  constructor(nodeCount: number, branches: Branch[]) {
    this.branches = branches.map(({ from, to, air = 0, iron = null }) => ({ from, to, air: MU0 * air, iron }));
    const neighbours = range(nodeCount).map(() => new Set<number>());
    for (const { from, to } of branches.filter(({ from, to }) => from.index !== to.index)) {
      neighbours[from.index].add(to.index);
      neighbours[to.index].add(from.index);
    }
    const plan = planCholesky(neighbours.map((set) => [...set]));
    this.cholesky.adopt(plan);
    this.entries = Int32Array.from(
      branches.flatMap(({ from: { index: a }, to: { index: b } }) => [
        entryIndex(plan, a, a),
        entryIndex(plan, b, b),
        entryIndex(plan, a, b),
      ]),
    );
    this.fluxes = new Float64Array(branches.length);
    this.permeances = new Float64Array(branches.length);
    this.potentials = new Float64Array(nodeCount);
  }

  /** The flux in each branch, with these ampere-turns in the first few. It starts from the last solution. */
  solve(ampereTurns: number[]): Float64Array {
    const { potentials, fluxes } = this;
    if (ampereTurns.every((value) => value === 0)) potentials.fill(0);
    const drops = this.dropsOf(potentials);
    ampereTurns.forEach((value, k) => (drops[k] += value));
    this.slopeAt(drops, drops, 0);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const step = this.newtonStep();
      const change = this.dropsOf(step);
      const [decrement, energy] = [-dot(fluxes, change), dot(fluxes, drops)];
      const t = this.searchAlong(drops, change, -decrement);
      addScaled(potentials, t, step);
      addScaled(drops, t, change);
      if (decrement <= TOLERANCE ** 2 * energy) return fluxes.slice();
    }
    throw new SolverError("The analytical model did not converge. Check the B(H) curve for kinks");
  }

  private dropsOf(potentials: Float64Array): Float64Array {
    const drops = new Float64Array(this.branches.length);
    for (let k = 0; k < drops.length; k++) {
      const { from, to } = this.branches[k];
      drops[k] = from.sign * potentials[from.index] - to.sign * potentials[to.index];
    }
    return drops;
  }

  /** Sets the fluxes and incremental permeances at `drops + t change`, and gives the co-energy's slope there. */
  private slopeAt(drops: Float64Array, change: Float64Array, t: number): number {
    const { branches, fluxes, permeances } = this;
    for (let k = 0; k < branches.length; k++) {
      const { air, iron } = branches[k];
      const drop = drops[k] + t * change[k];
      fluxes[k] = air * drop;
      permeances[k] = air;
      if (!iron) continue;
      const size = Math.abs(drop);
      const at = intervalOf(iron.drops, size);
      const slope = (iron.fluxes[at + 1] - iron.fluxes[at]) / (iron.drops[at + 1] - iron.drops[at]);
      fluxes[k] += Math.sign(drop) * (iron.fluxes[at] + slope * (size - iron.drops[at]));
      permeances[k] += slope;
    }
    return dot(fluxes, change);
  }

  private newtonStep(): Float64Array {
    const { branches, fluxes, permeances, entries, cholesky } = this;
    const values = cholesky.values.fill(0);
    const surplus = new Float64Array(this.potentials.length);
    for (let k = 0; k < branches.length; k++) {
      const { from, to } = branches[k];
      surplus[from.index] -= from.sign * fluxes[k];
      surplus[to.index] += to.sign * fluxes[k];
      values[entries[3 * k]] += permeances[k];
      values[entries[3 * k + 1]] += permeances[k];
      values[entries[3 * k + 2]] -= (from.index === to.index ? 2 : 1) * from.sign * to.sign * permeances[k];
    }
    cholesky.factor();
    return cholesky.backward(cholesky.forward(surplus));
  }

  /** The share of a step at which the co-energy has nearly stopped falling. It leaves the fluxes there. */
  private searchAlong(drops: Float64Array, change: Float64Array, atStart: number): number {
    let [low, high, t] = [0, 1, 1];
    for (let tries = 0; ; tries++, t = (low + high) / 2) {
      const slope = this.slopeAt(drops, change, t);
      if (tries === 30 || (slope <= -0.3 * atStart && (t === 1 || slope >= 0.5 * atStart))) return t;
      if (slope < 0) low = t;
      else high = t;
    }
  }
}

// Where each element's matrix goes in the Cholesky factor's storage, for one way that the gap is stitched.
import { entryIndex, planCholesky, type CholeskyPlan } from "../linalg/supernodes.js";
import { PAIRS } from "./quadrature.js";
import type { Sliding, Term } from "./sliding.js";
import type { Space } from "./space.js";

export interface Pattern {
  plan: CholeskyPlan;
  /** `PAIRS` for each element. Those of elements on the rotor's sliding nodes are not used. */
  entries: Int32Array;
}

/** Whether an element's matrix changes as the rotor turns. */
export function slides({ index, unknownCount }: Space, element: number): boolean {
  for (let k = 6 * element; k < 6 * element + 6; k++) if (index[k] >= unknownCount) return true;
  return false;
}

function termsOf({ index, sign, unknownCount }: Space, sliding: Sliding, node: number): Term[] {
  if (index[node] >= unknownCount) return sliding.terms[index[node] - unknownCount];
  return sign[node] === 0 ? [] : [{ unknown: index[node], weight: 1 }];
}

export function buildPattern(space: Space, sliding: Sliding): Pattern {
  const { elements, index, sign } = space;
  const graph = Array.from({ length: space.unknownCount }, (): number[] => []);
  for (let e = 0; e < elements.length; e++) {
    const unknowns: number[] = [];
    for (let k = 6 * e; k < 6 * e + 6; k++) for (const term of termsOf(space, sliding, k)) unknowns.push(term.unknown);
    for (const a of unknowns) for (const b of unknowns) if (a !== b && !graph[a].includes(b)) graph[a].push(b);
  }
  const plan = planCholesky(graph);
  const entries = new Int32Array(PAIRS * elements.length);
  for (let e = 0; e < elements.length; e++) {
    if (slides(space, e)) continue;
    for (let i = 6 * e, pair = PAIRS * e; i < 6 * e + 6; i++) {
      // A held node's entries are zero, so they may go anywhere.
      for (let j = 6 * e; j <= i; j++)
        entries[pair++] = sign[i] * sign[j] === 0 ? 0 : entryIndex(plan, index[i], index[j]);
    }
  }
  return { plan, entries };
}

/** Adds the matrix of an element that `slides`, or any other, through the terms of its nodes. */
export function addThroughTerms(
  space: Space,
  sliding: Sliding,
  plan: CholeskyPlan,
  values: Float64Array,
  element: number,
  matrix: Float64Array,
): void {
  const terms = [0, 1, 2, 3, 4, 5].map((k) => termsOf(space, sliding, 6 * element + k));
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 6; j++) {
      const value = matrix[i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i];
      for (const a of terms[i]) {
        for (const b of terms[j]) {
          if (a.unknown >= b.unknown) values[entryIndex(plan, a.unknown, b.unknown)] += a.weight * b.weight * value;
        }
      }
    }
  }
}

// The sliding air gap: the rotor's nodes on the mid-gap circle take the stator's quadratic trace at their place.
// When the rotor has turned by a whole number of segments the two meshes conform.
import { modulo, range } from "../numeric/arrays.js";
import type { Space } from "./space.js";

export interface Term {
  unknown: number;
  weight: number;
}

export interface Sliding {
  /** Angles with the same key have the same terms, with other weights. */
  patternKey: number;
  /** The terms that make up each of the rotor's sliding nodes. */
  terms: Term[][];
}

/** `angle` is how far the rotor's mesh is turned against the stator's, in mechanical rad. */
export function slidingAt({ mesh, slidingUnknowns }: Space, angle: number): Sliding {
  const count = slidingUnknowns.length;
  const turned = (count * angle) / mesh.outline.polePitchRad;
  const conforms = Math.abs(turned / 2 - Math.round(turned / 2)) < 1e-9;
  const whole = conforms ? Math.round(turned) : Math.floor(turned);
  const term = (node: number, weight: number): Term => ({
    unknown: slidingUnknowns[modulo(node, count)],
    weight: modulo(node, 2 * count) < count ? weight : -weight,
  });
  const terms = range(count).map((node) => {
    if (conforms) return [term(node + whole, 1)];
    const start = 2 * Math.floor((node + whole) / 2);
    const t = (node + turned - start) / 2;
    return [term(start, (1 - t) * (1 - 2 * t)), term(start + 1, 4 * t * (1 - t)), term(start + 2, t * (2 * t - 1))];
  });
  return { patternKey: modulo(whole, count) + (conforms ? count : 0), terms };
}

/** Sets the rotor's sliding nodes from the unknowns. */
export function spread({ terms }: Sliding, potential: Float64Array): void {
  const first = potential.length - terms.length;
  for (let node = 0; node < terms.length; node++) {
    let value = 0;
    for (const { unknown, weight } of terms[node]) value += weight * potential[unknown];
    potential[first + node] = value;
  }
}

/** The transpose of `spread`: hands the loads on the rotor's sliding nodes to the unknowns. */
export function collect({ terms }: Sliding, loads: Float64Array): void {
  const first = loads.length - terms.length;
  for (let node = 0; node < terms.length; node++) {
    for (const { unknown, weight } of terms[node]) loads[unknown] += weight * loads[first + node];
    loads[first + node] = 0;
  }
}

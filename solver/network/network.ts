// A reluctance network (Perho 2002), written in loop fluxes.
//
// Perho solves for the magnetic potentials of the nodes. The network is planar, so the flux that circles each of its
// meshes serves as well: a branch carries the difference of two, and a current is a source in the meshes around it.
// The unknowns are those loop fluxes in Wb, then whatever the circuits add. A network covers one sector of the machine.
import type { Curve } from "./curves.js";

/** An unknown's index plus one, negated where the sector's symmetry reverses it. */
export type Unknown = number;
/** The loop outside the core, which carries no flux. */
export const OUTSIDE: Unknown = 0;

export type Side = "stator" | "rotor";
/** The part of the equivalent circuit that a branch's energy goes to. */
export type FluxPath = "statorMain" | "statorLeakage" | "gap" | "upperLeakage" | "lowerLeakage" | "rotorMain";

export interface Branch {
  between: [Unknown, Unknown];
  /** What the square of its flux adds to its element's B², in 1/m⁴. */
  weight: number;
  path: FluxPath;
}

/** A region with one flux density, Perho's (23), and so one reluctivity. Its branches touch four loops at most. */
export interface Element {
  volumeM3: number;
  branches: Branch[];
  /** Air if left out. */
  iron?: { side: Side; curve: Curve };
}

/**
 * One entry of the linear equations. A loop's row sums ampere-turns, and a circuit's is its voltage equation
 * integrated over time. With s for d/dt, a `conductance` is multiplied by s and a `resistance` divided by it.
 */
export interface Term {
  kind: "mmf" | "linkage" | "conductance" | "resistance";
  row: Unknown;
  column: Unknown;
  value: number;
}

/** A sum of unknowns, each with its factor. */
export type Combination = [unknown: Unknown, factor: number][];

/** The terms whose energy is ½ · value · sum². */
export const squareTerms = (kind: Term["kind"], value: number, sum: Combination): Term[] =>
  sum.flatMap(([row, f]) => sum.map(([column, g]) => ({ kind, row, column, value: value * f * g })));

/** A current through a resistance and an inductance, which links the flux `links` and is a source in those loops. */
export interface Circuit {
  current: Unknown;
  links: Combination;
  resistanceOhm: number;
  inductanceH: number;
}

export const circuitTerms = ({ current, links, resistanceOhm, inductanceH }: Circuit): Term[] => [
  { kind: "resistance", row: current, column: current, value: resistanceOhm },
  { kind: "linkage", row: current, column: current, value: inductanceH },
  ...links.map(([loop, turns]): Term => ({ kind: "linkage", row: current, column: loop, value: turns })),
  ...links.map(([loop, turns]): Term => ({ kind: "mmf", row: loop, column: current, value: -turns })),
];

export const difference = ([a, b]: readonly [Unknown, Unknown]): Combination => [
  [a, 1],
  [b, -1],
];

/** An unknown's value. `values` holds `parts` numbers for each: one in time, the real and imaginary part of a phasor. */
export const valueOf = (values: Float64Array, unknown: Unknown, parts = 1, part = 0): number =>
  unknown === OUTSIDE ? 0 : Math.sign(unknown) * values[parts * (Math.abs(unknown) - 1) + part];

export const fluxOf = (values: Float64Array, { between }: Branch, parts = 1, part = 0): number =>
  valueOf(values, between[0], parts, part) - valueOf(values, between[1], parts, part);

export const sumOf = (values: Float64Array, sum: Combination, parts = 1, part = 0): number =>
  sum.reduce((total, [unknown, factor]) => total + factor * valueOf(values, unknown, parts, part), 0);

/** The part of the machine that a network covers, and the count of its unknowns so far. */
export class Sector {
  size = 0;
  readonly spanRad: number;
  /** What the field is multiplied by from one sector to the next. */
  readonly sign: 1 | -1;

  constructor(
    poles: number,
    /** How many such sectors make the machine. */
    readonly copies: number,
    readonly lengthM: number,
  ) {
    this.spanRad = (2 * Math.PI) / copies;
    this.sign = (poles / copies) % 2 === 0 ? 1 : -1;
  }

  add(): Unknown {
    return ++this.size;
  }
}

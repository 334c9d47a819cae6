// An even cage as whole bars, each with an even current density, and the rings between them.
import { combine, type Pole } from "../field/pole.js";
import { times, type Rows } from "../linalg/dense.js";
import type { InductionMachine } from "../machine/induction-schema.js";
import { sum } from "../numeric/arrays.js";
import { cutCage, cuttingOf } from "../parameters/cage-cells.js";
import { ringImpedance } from "../parameters/end-ring.js";

export interface CageBars {
  sources: Float64Array[];
  areasM2: number[];
  /** Divide by the conductivity for ohms. */
  ringPerM: Rows;
  ringH: Rows;
}

/** An induction motor's many bars meet the rings as one layer each, which keeps the circuits few. */
export const inOneLayer = (machine: InductionMachine): InductionMachine => ({
  ...machine,
  rotor: { ...machine.rotor, cage: { ...machine.rotor.cage, layers: 1 } },
});

/** A slot holds several bars where air parts its conductors. `per` says whether they count as one. */
export function cageBars({ machine, space }: Pole<InductionMachine>, per: "bar" | "slot"): CageBars {
  const { shapes, even } = space.mesh.outline;
  const { cells, sources } = cutCage(space, cuttingOf(inOneLayer(machine)));
  const owners = cells.map(({ bar }) => (per === "bar" ? bar : Math.floor((bar * (even?.slots ?? 1)) / shapes.length)));
  const areas = [...new Set(owners)].map((owner) => cells.map((cell, k) => (owners[k] === owner ? cell.areaM2 : 0)));
  const shares = areas.map((row) => row.map((area) => area / sum(row)));
  const between = (matrix: Rows): Rows => shares.map((row) => times(shares, times(matrix, row)));
  const { resistancePerM, inductanceH } = ringImpedance(inOneLayer(machine), cells);
  return {
    sources: shares.map((row) => combine(sources, row)),
    areasM2: areas.map(sum),
    ringPerM: between(resistancePerM),
    ringH: between(inductanceH),
  };
}

// The inductances of ideal iron over rotor position (Rituper, section 4.2.7.1).
//
// The circuits are the stator's d, q and zero axes in the rotor's frame, and then the cage's cells. The axes are
// power-invariant, which keeps the matrix symmetric: their currents and flux linkages are √(3/2) times the peak values.
import { Field } from "../field/field.js";
import { idealIron } from "../field/materials.js";
import { combine, phaseSources, type Pole } from "../field/pole.js";
import { gram, type Rows } from "../linalg/dense.js";
import { slotsPerBelt, slotsPerPole } from "../machine/winding.js";
import { dot, range } from "../numeric/arrays.js";

export const STATOR_AXES = 3;
export const INVARIANT_PER_PEAK = Math.sqrt(3 / 2);

/** Rows d, q and zero; columns A, B and C. */
export const parkMatrix = (angle: number): Rows => [
  range(3).map((phase) => Math.cos(angle - (2 * Math.PI * phase) / 3) / INVARIANT_PER_PEAK),
  range(3).map((phase) => -Math.sin(angle - (2 * Math.PI * phase) / 3) / INVARIANT_PER_PEAK),
  range(3).map(() => Math.sqrt(1 / 3)),
];

/**
 * Matrices at evenly spaced rotor angles from 0 up to 60° electrical. After 60° they repeat, with the zero axis
 * reversed. Only one slot pitch is solved: the others are the same fields under a shifted winding.
 */
export function inductanceTable(pole: Pole, cellSources: Float64Array[]): Rows[] {
  const { machine, space } = pole;
  const perSlot = space.mesh.slidingSegments / slotsPerPole(machine);
  const windings = range(slotsPerBelt(machine)).map((shift) => phaseSources(machine, space, shift));
  const angleAt = (position: number): number => (Math.PI * position) / space.mesh.slidingSegments;
  const field = new Field(space, idealIron, pole.meshAngle(0));
  const table: Rows[] = [];
  for (const step of range(perSlot)) {
    field.turnTo(pole.meshAngle(angleAt(step)));
    field.factor();
    const cells = cellSources.map((source) => field.forward(source));
    const amongCells = gram(cells, pole.lengthM);
    windings.forEach((phases, shift) => {
      const position = step + shift * perSlot;
      const axes = parkMatrix(angleAt(position)).map((weights) => field.forward(combine(phases, weights)));
      const stator = axes.map((axis) => [...axes, ...cells].map((other) => pole.lengthM * dot(axis, other)));
      table[position] = [
        ...stator,
        ...amongCells.map((row, k) => [...stator.map((line) => line[STATOR_AXES + k]), ...row]),
      ];
    });
  }
  return table;
}

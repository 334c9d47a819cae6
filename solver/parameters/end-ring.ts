// The end rings as a circuit (Rituper, sections 3.5.1 and 3.5.4): a segment between each two neighbouring bars, cut
// into the same layers as the bars, and a bar end that reaches into each ring.
import { Matrix } from "ml-matrix";
import { M_PER_MM } from "../field/space.js";
import { angleOf, distance, radiusOf, rotate, type Point } from "../geometry/plane.js";
import { rotorRadiusMm } from "../geometry/rotor.js";
import type { Rows } from "../linalg/dense.js";
import type { EndRing } from "../machine/rotor-schema.js";
import type { GeometryMachine } from "../machine/schema.js";
import { MU0 } from "../material/magnetisation.js";
import { modulo, range, sum } from "../numeric/arrays.js";
import type { CageCell } from "./cage-cells.js";

/** Between the cells' currents, for both rings of the whole rotor. */
export interface RingImpedance {
  /** Divide by the conductivity for ohms. */
  resistancePerM: Rows;
  inductanceH: Rows;
}

/** Where the ring meets one layer of one bar, moved onto the first pole. */
interface Tap {
  /** The tap's current for one ampere in each cell. */
  weights: number[];
  centre: Point;
  areaM2: number;
}

/** Taps by bar, in the order of the bars round the rotor, and then by layer. */
function tapsOf(cells: CageCell[], polePitch: number): Tap[][] {
  const layers = 1 + Math.max(...cells.map((cell) => cell.layer));
  const bars = [...new Set(cells.map((cell) => cell.bar))].map((bar) => {
    const gather = (layer: number, pole: number): Tap => {
      const areas = cells.map((cell) => (cell.bar === bar && cell.layer === layer ? cell.areaM2 : 0));
      const along = (axis: 0 | 1): number => sum(cells.map((cell, k) => areas[k] * cell.centre[axis])) / sum(areas);
      const weights = areas.map((area) => (area > 0 ? (-1) ** pole : 0));
      return { weights, centre: rotate([along(0), along(1)], -pole * polePitch), areaM2: sum(areas) };
    };
    const pole = Math.floor(angleOf(gather(0, 0).centre) / polePitch + 1e-6);
    return range(layers).map((layer) => gather(layer, pole));
  });
  const order = (taps: Tap[]): number => modulo(angleOf(taps[0].centre) + 1e-6, 2 * Math.PI);
  return bars.sort((a, b) => order(a) - order(b));
}

/** The self-inductance of a thin ring over its length, from the geometric mean distance of its section. */
function inductancePerM(ring: EndRing, outerDiameter: number): number {
  const radius = (outerDiameter + ring.inner_diameter_mm) / 4;
  const meanDistance = 0.2235 * (ring.height_mm + (outerDiameter - ring.inner_diameter_mm) / 2);
  return (MU0 / (2 * Math.PI)) * Math.max(0.5, Math.log((8 * radius) / meanDistance) - 2);
}

export function ringImpedance(machine: GeometryMachine, cells: CageCell[]): RingImpedance {
  const ring = machine.rotor.cage.end_ring;
  const [resistance, inductance] = [0, 1].map(() => Matrix.zeros(cells.length, cells.length));
  if (ring !== "ideal" && cells.length > 0) {
    const polePitch = (2 * Math.PI) / machine.poles;
    const outerDiameter = ring.outer_diameter_mm ?? 2 * rotorRadiusMm(machine);
    const sectionM2 = (ring.height_mm * (outerDiameter - ring.inner_diameter_mm) * M_PER_MM ** 2) / 2;
    const bars = tapsOf(cells, polePitch);
    /** Adds an element that every pole has in both rings, and whose current is `weights` · cell currents. */
    const addElement = (target: Matrix, value: number, weights: number[]): Matrix =>
      target.add(
        Matrix.columnVector(weights)
          .mmul(Matrix.rowVector(weights))
          .mul(2 * machine.poles * value),
      );

    bars.forEach((taps, b) => {
      const isLast = b === bars.length - 1;
      const nextTaps = bars[isLast ? 0 : b + 1];
      const shareOf = (bar: Tap[], layer: number): number => bar[layer].areaM2 / sum(bar.map((tap) => tap.areaM2));
      // The ring's current changes sign over a pole, so a segment carries half of what enters before it less half
      // of what enters after it.
      const currents = taps.map((_, layer) =>
        cells.map((_, k) => sum(bars.map((bar, other) => (other <= b ? 0.5 : -0.5) * bar[layer].weights[k]))),
      );
      const lengthsM = taps.map((tap, layer) => {
        const next = rotate(nextTaps[layer].centre, isLast ? polePitch : 0);
        const radius = (radiusOf(tap.centre) + radiusOf(next)) / 2;
        return 2 * radius * Math.asin(Math.min(1, distance(tap.centre, next) / (2 * radius))) * M_PER_MM;
      });
      const shares = taps.map((_, layer) => (shareOf(taps, layer) + shareOf(nextTaps, layer)) / 2);
      taps.forEach((tap, layer) => {
        addElement(resistance, lengthsM[layer] / (shares[layer] * sectionM2), currents[layer]);
        // Rituper (3.14) takes half the ring's height. The current spreads out long before that in a tall ring.
        const barEndM =
          Math.min(ring.height_mm / 2, Math.sqrt(sum(taps.map(({ areaM2 }) => areaM2))) / M_PER_MM / 4) * M_PER_MM;
        addElement(resistance, barEndM / tap.areaM2, tap.weights);
      });
      const lengthM = sum(lengthsM.map((length, layer) => length * shares[layer]));
      const total = cells.map((_, k) => sum(currents.map((current) => current[k])));
      addElement(inductance, lengthM * inductancePerM(ring, outerDiameter), total);
    });
  }
  return { resistancePerM: resistance.to2DArray(), inductanceH: inductance.to2DArray() };
}

// The edges of flux barriers: polylines from the q-axis out to the rim under the bridges, on the d-axis side.
import { range } from "../numeric/arrays.js";
import { polar, simplify, type Point } from "./plane.js";

export interface RotorFrame {
  polePairs: number;
  shaftRadius: number;
  /** The radius under the bridges. */
  rimRadius: number;
}

const SAMPLES = 200;
/** How far a polyline may stray from its curve, over the rotor's radius. */
export const CURVE_TOLERANCE = 6e-4;

/** The streamline of ideal flow round the shaft that crosses the q-axis at `radius`. */
export function fluidEdge({ polePairs, shaftRadius, rimRadius }: RotorFrame, radius: number): Point[] {
  // The stream function is sin(pθ) · ((r/r₀)^p − (r₀/r)^p) = 2 sin(pθ) · sinh(p ln(r/r₀)).
  const radial = (r: number): number => Math.sinh(polePairs * Math.log(r / shaftRadius));
  const points = range(SAMPLES + 1).map((k) => {
    const r = radius + (rimRadius - radius) * (k / SAMPLES) ** 2;
    return polar(r, Math.asin(Math.min(1, radial(radius) / radial(r))) / polePairs);
  });
  return simplify(points, CURVE_TOLERANCE * rimRadius);
}

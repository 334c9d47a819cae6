// One rotor pole as polygons, in mm, with the d-axis on +x.
import type { GeometryMachine } from "../machine/schema.js";
import { barrierShapes } from "./barrier-rotor.js";
import { signedArea, type Polygon } from "./plane.js";

export interface RotorShape {
  /** Where shapes overlap, bars and air take the place of a bridge. */
  material: "bar" | "air" | "bridge";
  outline: Polygon;
  /** The key of the machine file that it came from, for messages. */
  key: string;
}

export interface RotorOutline {
  radius: number;
  shaftRadius: number;
  polePitchRad: number;
  /** Points nearer to each other than this are one point. */
  tolerance: number;
  /** Anticlockwise, bridges last. */
  shapes: RotorShape[];
}

export const rotorRadiusMm = ({ stator, air_gap_mm }: GeometryMachine): number =>
  stator.bore_diameter_mm / 2 - air_gap_mm;

export function rotorOutline(machine: GeometryMachine): RotorOutline {
  const { rotor } = machine;
  const radius = rotorRadiusMm(machine);
  const listed = (material: RotorShape["material"], key: string, outlines: Polygon[]): RotorShape[] =>
    outlines.map((outline, k) => ({ material, outline, key: `rotor.${key}.${k}` }));
  const shapes =
    rotor.shape === "outline"
      ? [
          ...listed("bar", "bars_mm", rotor.bars_mm),
          ...listed("air", "air_mm", rotor.air_mm),
          ...listed("bridge", "bridges_mm", rotor.bridges_mm),
        ]
      : barrierShapes(rotor, radius, machine.poles / 2);
  return {
    radius,
    shaftRadius: rotor.shaft_diameter_mm / 2,
    polePitchRad: (2 * Math.PI) / machine.poles,
    tolerance: Math.min(2e-4 * radius, machine.air_gap_mm / 8),
    shapes: shapes
      .map((shape) => (signedArea(shape.outline) < 0 ? { ...shape, outline: shape.outline.toReversed() } : shape))
      .sort((a, b) => Number(a.material === "bridge") - Number(b.material === "bridge")),
  };
}

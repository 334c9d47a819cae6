import { Colors, DxfWriter, LWPolylineFlags, Units, point3d } from "@tarikjabiri/dxf";
import type { Material, SectionPicture } from "../../solver/field/picture.js";
import { radiusOf, rotatePolygon } from "../../solver/geometry/plane.js";
import { range } from "../../solver/numeric/arrays.js";

const LAYER_COLOURS = {
  STATOR: Colors.White,
  STATOR_SLOTS: Colors.Yellow,
  ROTOR: Colors.White,
  ROTOR_BARS: Colors.Cyan,
  ROTOR_AIR: Colors.Green,
};

/** Bridges are iron like the rest, so nothing is drawn round them. */
const ROTOR_LAYERS: Partial<Record<Material, keyof typeof LAYER_COLOURS>> = { bar: "ROTOR_BARS", air: "ROTOR_AIR" };

/** The whole cross-section in mm: four circles, and a closed polyline for each region that is not iron. */
export function sectionDxf(picture: SectionPicture): string {
  const { poles, outerRadiusMm, boreRadiusMm, rotorRadiusMm, shaftRadiusMm, shapes } = picture;
  const dxf = new DxfWriter();
  dxf.setUnits(Units.Millimeters);
  for (const [name, colour] of Object.entries(LAYER_COLOURS)) dxf.addLayer(name, colour, "Continuous");
  for (const radius of [outerRadiusMm, boreRadiusMm]) dxf.addCircle(point3d(0, 0), radius, { layerName: "STATOR" });
  for (const radius of [rotorRadiusMm, shaftRadiusMm]) dxf.addCircle(point3d(0, 0), radius, { layerName: "ROTOR" });
  for (const { material, outline } of shapes) {
    const isInStator = radiusOf(outline[0]) > (boreRadiusMm + rotorRadiusMm) / 2;
    const layerName = isInStator ? "STATOR_SLOTS" : ROTOR_LAYERS[material];
    if (!layerName) continue;
    for (const pole of range(poles)) {
      // Not every reader takes an exponent, which 6e-15 would have.
      const vertices = rotatePolygon(outline, (2 * Math.PI * pole) / poles).map(([x, y]) => ({
        point: { x: Number(x.toFixed(6)), y: Number(y.toFixed(6)) },
      }));
      dxf.addLWPolyline(vertices, { layerName, flags: LWPolylineFlags.Closed });
    }
  }
  return `${dxf.stringify()}\n`;
}

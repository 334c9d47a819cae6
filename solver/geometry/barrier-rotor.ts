// The parametric rotor. Half a pole is drawn, from the d-axis to the q-axis, and mirrored.
import { badKey } from "../errors.js";
import type { Barrier, BarrierRotor, SurfaceBar } from "../machine/schema.js";
import { RAD_PER_DEG } from "../machine/supply.js";
import { intervalOf, range } from "../numeric/arrays.js";
import { CURVE_TOLERANCE, fluidEdge, type RotorFrame } from "./barrier-edge.js";
import { angleOf, arc, between, clip, distance, mirrorPolygon, polar, rotate, rotatePolygon } from "./plane.js";
import type { Point, Polygon } from "./plane.js";
import type { RotorShape } from "./rotor.js";

interface Frame extends RotorFrame {
  radius: number;
  qAxis: number;
}

const lastOf = (line: Polygon): Point => line[line.length - 1];

const rimArc = ({ rimRadius }: Frame, from: number, to: number): Point[] =>
  arc(rimRadius, from, to, rimRadius * Math.sqrt(4 * CURVE_TOLERANCE));

const bridgeOver = (frame: Frame, rim: Polygon): Point[] => [
  ...rim,
  ...rim.map((point) => polar(frame.radius, angleOf(point))).reverse(),
];

/** A polyline cut in two at a share of its length. */
function cutAt(line: Polygon, share: number): [Point[], Point[]] {
  const along = [0];
  for (let k = 1; k < line.length; k++) along.push(along[k - 1] + distance(line[k - 1], line[k]));
  const target = share * along[line.length - 1];
  const k = intervalOf(along, target);
  const cut = between(line[k], line[k + 1], (target - along[k]) / (along[k + 1] - along[k]));
  return [
    [...line.slice(0, k + 1), cut],
    [cut, ...line.slice(k + 1)],
  ];
}

function halfBarrier(frame: Frame, barrier: Barrier, key: string): RotorShape[] {
  const inner = fluidEdge(frame, barrier.radius_mm);
  const outer = fluidEdge(frame, barrier.radius_mm + barrier.thickness_mm);
  const rim = rimArc(frame, angleOf(lastOf(inner)), angleOf(lastOf(outer)));
  const closed = (from: Polygon, to: Polygon): Point[] => [...from, ...rim.slice(1, -1), ...to.toReversed()];
  const pastRib = (point: Point): number => -rotate(point, -frame.qAxis)[1] - barrier.rib_mm / 2;
  if (pastRib(lastOf(outer)) <= 0) throw badKey(`${key}.rib_mm`, "the rib is as wide as the barrier. Make it narrower");

  const whole = closed(inner, outer);
  const [[innerEmpty, innerFilled], [outerEmpty, outerFilled]] = [inner, outer].map((edge) =>
    cutAt(edge, 1 - barrier.fill),
  );
  const parts: [RotorShape["material"], Polygon][] =
    barrier.fill === 0 || barrier.fill === 1
      ? [[barrier.fill === 1 ? "bar" : "air", whole]]
      : [
          ["bar", closed(innerFilled, outerFilled)],
          ["air", [...innerEmpty, ...outerEmpty.toReversed()]],
        ];
  const ribbed = barrier.rib_mm > 0;
  const shapes = parts.map(([material, outline]) => ({ material, outline: ribbed ? clip(outline, pastRib) : outline }));
  shapes.push({ material: "bridge", outline: bridgeOver(frame, rim) });
  if (ribbed) shapes.push({ material: "bridge", outline: clip(whole, (point) => -pastRib(point)) });
  return shapes.filter(({ outline }) => outline.length >= 3).map((shape) => ({ ...shape, key }));
}

function halfCap(frame: Frame, depth: number): RotorShape[] {
  const edge = fluidEdge(frame, frame.rimRadius - depth);
  const rim = rimArc(frame, angleOf(lastOf(edge)), frame.qAxis);
  const key = "rotor.cap_depth_mm";
  return [
    { material: "bar", outline: [...edge, ...rim.slice(1)], key },
    { material: "bridge", outline: bridgeOver(frame, rim), key },
  ];
}

const SIDES_OF_HALF_CIRCLE = 6;

/** A round or drop-shaped bar under the bridge, which spans the middle 60° of its head. */
function surfaceBar(frame: Frame, bar: SurfaceBar, key: string): RotorShape[] {
  const { width_mm, depth_mm = width_mm, foot_width_mm = width_mm } = bar;
  const shallowest = (width_mm + foot_width_mm) / 2;
  if (depth_mm < shallowest) throw badKey(`${key}.depth_mm`, `head and foot overlap. Make it ${shallowest} or more`);
  if (bar.angle_deg * RAD_PER_DEG > frame.qAxis + 1e-9) {
    throw badKey(`${key}.angle_deg`, `it lies past the q-axis. Use 0 to ${90 / frame.polePairs}`);
  }
  // The polygon stands out a little, so that it has the circle's area.
  const sector = Math.PI / SIDES_OF_HALF_CIRCLE;
  const swell = Math.sqrt(sector / Math.sin(sector));
  const halfCircle = (tipX: number, diameter: number, facing: 1 | -1): Point[] =>
    range(SIDES_OF_HALF_CIRCLE + 1).map((k): Point => {
      const [x, y] = polar((swell * diameter) / 2, k * sector - Math.PI / 2);
      return [tipX + facing * (x - (swell * diameter) / 2), facing * y];
    });
  const head = halfCircle(frame.rimRadius, width_mm, 1);
  const foot = halfCircle(frame.rimRadius - swell * depth_mm, foot_width_mm, -1);
  const crown = head.slice(SIDES_OF_HALF_CIRCLE / 2 - 1, SIDES_OF_HALF_CIRCLE / 2 + 2);
  const placed = (outline: Polygon): Point[] => rotatePolygon(outline, bar.angle_deg * RAD_PER_DEG);
  return [
    { material: "bar", outline: placed([...head, ...foot]), key },
    { material: "bridge", outline: placed(bridgeOver(frame, crown)), key },
  ];
}

function checkRadii(rotor: BarrierRotor, { shaftRadius, rimRadius }: Frame): void {
  if (rimRadius <= shaftRadius) throw badKey("rotor.bridge_mm", "the bridge reaches the shaft. Make it thinner");
  let [reached, name] = [shaftRadius, "the shaft"];
  const mm = (radius: number): string => `${+radius.toFixed(3)} mm`;
  for (const [k, { radius_mm, thickness_mm }] of rotor.barriers.entries()) {
    if (radius_mm <= reached) {
      const fix = `Move it beyond ${mm(reached)}, or make ${name} smaller`;
      throw badKey(`rotor.barriers.${k}.radius_mm`, `the barrier overlaps ${name}. ${fix}`);
    }
    [reached, name] = [radius_mm + thickness_mm, `barrier ${k}`];
  }
  if (reached >= rimRadius) {
    const fix = `Make it thinner or move it in, so that it ends below ${mm(rimRadius)}`;
    throw badKey(`rotor.barriers.${rotor.barriers.length - 1}.thickness_mm`, `the barrier cuts the bridge. ${fix}`);
  }
  if (rotor.cap_depth_mm >= rimRadius - reached) {
    throw badKey("rotor.cap_depth_mm", `the cap overlaps ${name}. Keep it below ${mm(rimRadius - reached)}`);
  }
}

export function barrierShapes(rotor: BarrierRotor, radius: number, polePairs: number): RotorShape[] {
  const qAxis = Math.PI / 2 / polePairs;
  const shaftRadius = rotor.shaft_diameter_mm / 2;
  const frame = { polePairs, shaftRadius, rimRadius: radius - rotor.bridge_mm, radius, qAxis };
  checkRadii(rotor, frame);
  const withMirror = (shapes: RotorShape[]): RotorShape[] =>
    shapes.flatMap((shape) => [shape, { ...shape, outline: mirrorPolygon(shape.outline, qAxis) }]);
  return [
    ...withMirror(rotor.barriers.flatMap((barrier, k) => halfBarrier(frame, barrier, `rotor.barriers.${k}`))),
    ...withMirror(rotor.cap_depth_mm > 0 ? halfCap(frame, rotor.cap_depth_mm) : []),
    ...rotor.surface_bars.flatMap((bar, k) => {
      const shapes = surfaceBar(frame, bar, `rotor.surface_bars.${k}`);
      const onAnAxis = bar.angle_deg === 0 || Math.abs(bar.angle_deg * RAD_PER_DEG - qAxis) < 1e-9;
      return onAnAxis ? shapes : withMirror(shapes);
    }),
  ];
}

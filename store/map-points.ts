import type { Row } from "../files/csv.js";
import type { CriticalPoint, PointRequest } from "../solver/map/point.js";
import { contentId } from "./content-id.js";
import { type Database, insertMissing } from "./database.js";
import type { MapPoint, Start, Trace } from "./generated/client.js";
import { loadColumns, startRow } from "./starts.js";

/** A start in a few hundred samples: enough to draw. */
export type Sketch = Omit<Trace, "start_id">;

export interface SketchedPoint extends CriticalPoint {
  /** Of the passed and the failed start, by their index in `starts`. */
  sketches: [index: number, sketch: Sketch][];
}

export const mapPointId = (machineId: string, request: PointRequest): string =>
  contentId("map point", [machineId, request]);

export const hasMapPoint = async (db: Database, id: string): Promise<boolean> =>
  (await db.mapPoint.count({ where: { id } })) > 0;

/** Stores the point with all its evidence, or nothing. */
export async function saveMapPoint(
  db: Database,
  machineId: string,
  request: PointRequest,
  point: SketchedPoint,
): Promise<void> {
  const starts = point.starts.map(({ conditions, result }) => startRow(machineId, conditions, result));
  const row: MapPoint = {
    id: mapPointId(machineId, request),
    machine_id: machineId,
    inertia_kgm2: request.inertiaKgm2,
    ...loadColumns(request.loadLaw),
    switch_angles_deg: request.switchAnglesDeg,
    tolerance: request.tolerance,
    critical_torque_nm: point.criticalTorqueNm,
    passed_start_id: point.passed === null ? null : starts[point.passed].id,
    failed_start_id: starts[point.failed].id,
    islands: point.islands,
    hunting: point.hunting,
    undecided: point.undecided,
  };
  const traces = point.sketches.map(([index, sketch]) => ({ start_id: starts[index].id, ...sketch }));
  const tried = starts.map(({ id }) => ({ map_point_id: row.id, start_id: id }));
  await db.$transaction(
    [
      db.$executeRaw(insertMissing("starts", starts)),
      db.$executeRaw(insertMissing("traces", traces)),
      db.$executeRaw(insertMissing("map_points", [row])),
      db.$executeRaw(insertMissing("map_point_starts", tried)),
    ],
    { maxWait: 30_000, timeout: 60_000 },
  );
}

export type SketchedStart = Start & { trace: Sketch | null };

export interface PointWithEvidence extends MapPoint {
  passed: SketchedStart | null;
  failed: SketchedStart;
  tried: Start[];
}

/** A point as CSV and `--json` show it. */
export const pointFigures = (point: PointWithEvidence): Row => ({
  inertia_kgm2: point.inertia_kgm2,
  critical_torque_nm: point.critical_torque_nm,
  synchronised_after_s: point.passed?.synchronised_after_s ?? null,
  failed_load_nm: point.failed.load_nm,
  failed_outcome: point.failed.outcome,
  islands: point.islands,
  hunting: point.hunting,
  undecided: point.undecided,
});

/** One variant's map, by rising inertia. */
export async function loadMap(db: Database, campaignId: string, variant: number): Promise<PointWithEvidence[]> {
  const points = await db.mapPoint.findMany({
    where: { cases: { some: { campaign_id: campaignId, variant_number: variant } } },
    orderBy: { inertia_kgm2: "asc" },
    include: {
      passed: { include: { trace: true } },
      failed: { include: { trace: true } },
      tried: { include: { start: true } },
    },
  });
  const byLoad = (a: Start, b: Start): number => a.load_nm - b.load_nm || a.switch_angle_deg - b.switch_angle_deg;
  return points.map((point) => ({ ...point, tried: point.tried.map(({ start }) => start).sort(byLoad) }));
}

import type { Database } from "../database.js";

export interface Best {
  title: string;
  unit: string;
  best: number;
  /** On the front. */
  designs: number;
}

/** A row for each objective, or none while the front is empty. */
export const bestOfFront = (db: Database, id: string): Promise<Best[]> => db.$queryRaw`
  SELECT title, unit, CASE goal WHEN 'maximise' THEN max(value) ELSE min(value) END AS best, count(*)::int AS designs
  FROM watch_objectives JOIN watch_designs USING (campaign_id), LATERAL (SELECT (quantities ->> name)::float8 AS value) v
  WHERE campaign_id = ${id} AND on_front GROUP BY number, title, unit, goal ORDER BY number`;

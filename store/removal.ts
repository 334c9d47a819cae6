import type { Database } from "./database.js";

const A_DAY_MS = 86_400_000;

/** Removes a campaign and whatever results no other campaign uses, all or nothing. */
export async function removeCampaign(db: Database, id: string): Promise<void> {
  await db.$transaction(
    async (tx) => {
      await tx.$executeRaw`SELECT FROM campaigns WHERE id = ${id} FOR UPDATE`;
      await tx.$executeRaw`CREATE TEMPORARY TABLE used (id text) ON COMMIT DROP`;
      await tx.$executeRaw`
        INSERT INTO used
        SELECT coalesce(start_id, map_point_id) FROM cases WHERE campaign_id = ${id}
        UNION SELECT tried.start_id FROM cases JOIN map_point_starts tried USING (map_point_id) WHERE campaign_id = ${id}
        UNION SELECT unnest(ARRAY[machine_id, parameter_set_id]) FROM variants JOIN machines ON machines.id = machine_id
              WHERE campaign_id = ${id}
        UNION SELECT unnest(ARRAY[e.id, machine_id, parameter_set_id])
              FROM designs, unnest(ARRAY[evaluation_id, fine_evaluation_id]) judged (id)
              JOIN evaluations e USING (id) LEFT JOIN machines ON machines.id = machine_id
              WHERE campaign_id = ${id}`;
      await tx.$executeRaw`
        INSERT INTO used
        SELECT unnest(ARRAY[map_point_id, start_id, machine_id, parameter_set_id])
        FROM design_points JOIN map_point_starts USING (map_point_id)
        JOIN map_points ON map_points.id = map_point_id JOIN machines ON machines.id = machine_id
        WHERE campaign_id = ${id}
        UNION SELECT unnest(ARRAY[start_id, fast_start_id])
              FROM watch_verifications JOIN verification_starts ON verification_id = id WHERE campaign_id = ${id}`;
      await tx.$executeRaw`ANALYZE used`;
      await tx.$executeRaw`DELETE FROM cases WHERE campaign_id = ${id}`;
      await tx.$executeRaw`DELETE FROM campaigns WHERE id = ${id}`;
      await tx.$executeRaw`
        DELETE FROM map_points p USING used WHERE p.id = used.id
        AND NOT EXISTS (SELECT FROM cases WHERE map_point_id = p.id)
        AND NOT EXISTS (SELECT FROM design_points WHERE map_point_id = p.id)`;
      await tx.$executeRaw`
        DELETE FROM starts s USING used WHERE s.id = used.id
        AND NOT EXISTS (SELECT FROM cases WHERE start_id = s.id)
        AND NOT EXISTS (SELECT FROM map_point_starts WHERE start_id = s.id)
        AND NOT EXISTS (SELECT FROM verification_starts WHERE start_id = s.id)
        AND NOT EXISTS (SELECT FROM verification_starts WHERE fast_start_id = s.id)`;
      await tx.$executeRaw`
        DELETE FROM evaluations e USING used WHERE e.id = used.id
        AND NOT EXISTS (SELECT FROM designs WHERE evaluation_id = e.id)
        AND NOT EXISTS (SELECT FROM designs WHERE fine_evaluation_id = e.id)`;
      await tx.$executeRaw`
        DELETE FROM machines m USING used WHERE m.id = used.id
        AND NOT EXISTS (SELECT FROM evaluations WHERE machine_id = m.id)
        AND NOT EXISTS (SELECT FROM variants WHERE machine_id = m.id)
        AND NOT EXISTS (SELECT FROM starts WHERE machine_id = m.id)
        AND NOT EXISTS (SELECT FROM map_points WHERE machine_id = m.id)`;
      await tx.$executeRaw`
        DELETE FROM parameter_sets p USING used WHERE p.id = used.id
        AND NOT EXISTS (SELECT FROM machines WHERE parameter_set_id = p.id)`;
    },
    { maxWait: 30_000, timeout: A_DAY_MS },
  );
}

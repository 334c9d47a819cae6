-- The views named watch_* are what every display reads, users' own included; docs/views.md describes them.
-- A later migration may add views and columns, and never removes or changes one.
--
-- `LATERAL (… OFFSET 0)` forces a look-up by key. Statistics are stale while a campaign fills the tables, and the
-- planner would then scan every result.

-- Counting a million cases takes too long for a page that refreshes, so they are counted as they are stored.
CREATE TABLE outcome_counts (
  campaign_id text NOT NULL,
  variant_number integer NOT NULL,
  outcome text NOT NULL,
  cases integer NOT NULL,
  PRIMARY KEY (campaign_id, variant_number, outcome),
  FOREIGN KEY (campaign_id, variant_number) REFERENCES variants ON UPDATE CASCADE ON DELETE CASCADE
);

CREATE FUNCTION count_outcomes() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO outcome_counts AS known
  SELECT campaign_id, variant_number, coalesce((SELECT outcome FROM starts WHERE id = start_id), 'failed'), count(*)
  FROM stored_cases WHERE map_point_id IS NULL
  GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
  ON CONFLICT (campaign_id, variant_number, outcome) DO UPDATE SET cases = known.cases + excluded.cases;
  RETURN NULL;
END $$;

CREATE TRIGGER count_outcomes AFTER INSERT ON cases REFERENCING NEW TABLE AS stored_cases
FOR EACH STATEMENT EXECUTE FUNCTION count_outcomes();

INSERT INTO outcome_counts
SELECT campaign_id, variant_number, coalesce(outcome, 'failed'), count(*)
FROM cases LEFT JOIN starts ON starts.id = start_id WHERE map_point_id IS NULL GROUP BY 1, 2, 3;

CREATE INDEX failed_cases ON cases (campaign_id, variant_number) WHERE failure IS NOT NULL;
CREATE INDEX failed_variants ON variants (campaign_id) WHERE failure IS NOT NULL;
CREATE INDEX front_designs ON designs (campaign_id) WHERE on_front;
CREATE INDEX failed_evaluations ON evaluations (id) WHERE fault IS NOT NULL;

-- Campaigns

CREATE VIEW watch_workers AS
SELECT id, host, pid, runner, threads, solver_version, started_at, last_seen_at, stopped_at,
       stopped_at IS NULL AND last_seen_at > now() - interval '15 seconds' AS live
FROM workers;

CREATE VIEW watch_batches AS
SELECT campaign_id, stage, worker_id, units, busy_s, finished_at FROM batches;

CREATE VIEW watch_campaigns AS
SELECT c.id, c.name, c.kind, runner.state, health.stall, c.error, c.total, c.done, c.failed,
       c.stage, c.stage_total, c.stage_done, pace.rate_per_s,
       (c.stage_total - c.stage_done) / pace.rate_per_s AS time_left_s,
       CASE WHEN c.local_worker_id IS NULL THEN 'temporal' ELSE 'local' END AS runner,
       c.solver_version, c.digest, c.created_at, latest.last_result_at, c.finished_at
FROM campaigns c
LEFT JOIN watch_workers own ON own.id = c.local_worker_id,
LATERAL (
  SELECT CASE WHEN c.state = 'running' AND c.local_worker_id IS NOT NULL AND own.live IS NOT TRUE
              THEN 'interrupted' ELSE c.state END AS state,
         greatest(c.stage_started_at, now() - interval '5 minutes') AS since) runner,
LATERAL (
  SELECT sum(units) / greatest(extract(epoch FROM now() - since), 0.001)::float8 AS rate_per_s FROM batches b
  WHERE runner.state = 'running' AND campaign_id = c.id AND b.stage = c.stage AND b.finished_at >= since) pace,
LATERAL (
  SELECT max(finished_at) AS last_result_at, max(busy_s) AS longest_s
  FROM (SELECT finished_at, busy_s FROM batches WHERE campaign_id = c.id ORDER BY finished_at DESC LIMIT 20) b) latest,
LATERAL (
  SELECT CASE
    -- A process that was told to stop has said so, and its user knows.
    WHEN c.state <> 'running' OR own.stopped_at IS NOT NULL THEN NULL
    WHEN runner.state = 'interrupted' THEN 'process lost'
    WHEN c.local_worker_id IS NULL AND NOT EXISTS (
      SELECT FROM watch_workers w WHERE w.runner = 'temporal' AND w.live AND w.solver_version = c.solver_version)
    THEN 'no worker'
    WHEN now() - greatest(last_result_at, c.stage_started_at, own.started_at, c.created_at)
         > greatest(600, 5 * longest_s) * interval '1 second'
    THEN 'no results'
  END AS stall) health;

-- Sweeps. Cases are numbered variant by variant, with as many in each.

CREATE VIEW sweep_sizes AS
SELECT id AS campaign_id, kind, total / CASE WHEN stage = 'variants' THEN stage_total ELSE stored END AS cases_each
FROM campaigns, LATERAL (SELECT max(number) + 1 AS stored FROM variants WHERE campaign_id = id) v;

CREATE VIEW watch_variants AS
SELECT campaign_id, number AS variant, settings, machine_id, failure,
       coalesce((SELECT string_agg(key || ' ' || to_char(value::numeric, '9.9999EEEE')::float8, ', ' ORDER BY key)
                 FROM jsonb_each_text(settings)), 'as given') AS label
FROM variants;

CREATE VIEW watch_outcomes AS
SELECT campaign_id, variant_number AS variant, outcome, cases AS starts FROM outcome_counts WHERE outcome <> 'failed';

CREATE VIEW watch_failures AS
SELECT campaign_id, reason, min(fault) AS fault, min(number) AS first_number, sum(cases)::int AS cases
FROM (
  SELECT campaign_id, failure AS reason, fault, number, cases_each AS cases
  FROM sweep_sizes JOIN variants USING (campaign_id) WHERE failure IS NOT NULL
  UNION ALL
  SELECT o.campaign_id, c.failure, c.fault, o.variant_number, 1
  FROM outcome_counts o
  JOIN variants v ON (v.campaign_id, v.number) = (o.campaign_id, o.variant_number) AND v.failure IS NULL,
  LATERAL (SELECT failure, fault FROM cases
           WHERE (campaign_id, variant_number) = (v.campaign_id, v.number) AND failure IS NOT NULL OFFSET 0) c
  WHERE o.outcome = 'failed'
  UNION ALL
  SELECT campaign_id, reason, fault, number, 1
  FROM designs JOIN evaluations ON evaluations.id = evaluation_id WHERE fault IS NOT NULL
) failures
GROUP BY campaign_id, reason;

CREATE VIEW watch_starts AS
SELECT id, machine_id, model, inertia_kgm2, load_nm, load_law, load_table_id, switch_angle_deg, requested_s, outcome,
       synchronised_after_s, simulated_s, final_speed_rpm, peak_current_a, peak_torque_nm, stator_heat_j, cage_heat_j
FROM starts;

CREATE VIEW watch_traces AS
SELECT start_id, s.* FROM traces t,
unnest(t.time_s, t.speed_rpm, t.torque_nm, t.current_a) AS s (time_s, speed_rpm, torque_nm, current_a);

CREATE VIEW watch_cases AS
SELECT campaign_id, number, variant_number AS variant, start_id, map_point_id, failure FROM cases;

CREATE VIEW watch_map_points AS
SELECT id, machine_id, inertia_kgm2, load_law, load_table_id, switch_angles_deg, tolerance, critical_torque_nm,
       passed_start_id, failed_start_id, islands, hunting, undecided
FROM map_points;

CREATE VIEW watch_map_starts AS
SELECT map_point_id, s.* FROM map_point_starts, LATERAL (SELECT * FROM watch_starts WHERE id = start_id OFFSET 0) s;

-- As many cases of each variant as a chart can show, which is usually all. Of more, a map gives equal steps, and a
-- grid of starts steps of the golden ratio, which keep in step with none of its axes.
CREATE VIEW sampled_cases AS
SELECT v.campaign_id, v.number AS variant, c.start_id, c.map_point_id
FROM sweep_sizes size JOIN variants v USING (campaign_id),
LATERAL (SELECT least(cases_each, CASE kind WHEN 'map' THEN 40 ELSE 1500 END) AS wanted) sample,
LATERAL (
  SELECT DISTINCT CASE WHEN wanted = cases_each THEN k
                       WHEN kind = 'map' THEN k * (cases_each - 1) / (wanted - 1)
                       ELSE floor(k * 0.618033988749895 % 1 * cases_each)::int END AS place
  FROM generate_series(0, wanted - 1) k) places,
LATERAL (SELECT start_id, map_point_id FROM cases
         WHERE campaign_id = v.campaign_id AND number = v.number * cases_each + place OFFSET 0) c;

CREATE VIEW watch_sampled_points AS
SELECT campaign_id, variant, p.* FROM sampled_cases,
LATERAL (SELECT * FROM watch_map_points WHERE id = map_point_id OFFSET 0) p;

CREATE VIEW watch_sampled_starts AS
SELECT campaign_id, variant, s.* FROM sampled_cases c,
LATERAL (SELECT c.start_id UNION ALL SELECT start_id FROM map_point_starts WHERE map_point_id = c.map_point_id OFFSET 0) ids,
LATERAL (SELECT * FROM watch_starts WHERE id = ids.start_id OFFSET 0) s;

-- Optimisations

CREATE VIEW watch_objectives AS
SELECT campaign_id, number, name, title, unit, goal, reference FROM objectives;

CREATE VIEW watch_generations AS
SELECT campaign_id, number AS generation, evaluations, feasible_share, front_size, hypervolume, elapsed_s, finished_at
FROM generations;

CREATE VIEW watch_designs AS
SELECT campaign_id, number AS design, generation, variables, on_front,
       e.machine_id, e.feasible, e.violation, e.failed_stage, e.reason, e.quantities,
       fine.feasible AS fine_feasible, fine.reason AS fine_reason, fine.quantities AS fine_quantities
FROM designs
JOIN evaluations e ON e.id = evaluation_id
LEFT JOIN evaluations fine ON fine.id = fine_evaluation_id AND finalist IS NOT NULL;

-- The reader

-- Roles belong to the whole cluster, so each database's has its own name. It cannot log in until `pullin grafana` gives
-- it a password. A migration that adds a view ends like this one.
CREATE FUNCTION prepare_reader() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  reader text := (SELECT 'pullin_reader_' || id FROM installation);
  view_name text;
BEGIN
  IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = reader) THEN
    EXECUTE format('CREATE ROLE %I', reader);
  END IF;
  EXECUTE format('GRANT CONNECT ON DATABASE %I TO %I', current_database(), reader);
  EXECUTE format('GRANT USAGE ON SCHEMA %I TO %I', current_schema(), reader);
  FOR view_name IN SELECT viewname FROM pg_views WHERE schemaname = current_schema() AND viewname LIKE 'watch\_%' LOOP
    EXECUTE format('GRANT SELECT ON %I TO %I', view_name, reader);
  END LOOP;
END $$;
REVOKE ALL ON FUNCTION prepare_reader FROM PUBLIC;

DO $$
BEGIN
  PERFORM prepare_reader();
EXCEPTION WHEN insufficient_privilege THEN
  NULL; -- Only Grafana needs the role, and `pullin grafana` says what to ask an administrator for.
END $$;

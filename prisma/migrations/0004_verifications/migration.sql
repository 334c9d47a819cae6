-- The columns are described in ../../schema.prisma.

CREATE TABLE verifications (
  id text PRIMARY KEY,
  map_point_id text NOT NULL REFERENCES map_points ON UPDATE CASCADE ON DELETE CASCADE,
  model text NOT NULL,
  switch_angles_deg double precision[],
  step_nm double precision NOT NULL,
  pull_out_torque_nm double precision NOT NULL,
  side text,
  passed_load_nm double precision,
  failed_load_nm double precision,
  error_at_most_nm double precision
);
CREATE INDEX ON verifications (map_point_id);

CREATE TABLE verification_starts (
  verification_id text NOT NULL REFERENCES verifications ON UPDATE CASCADE ON DELETE CASCADE,
  start_id text NOT NULL REFERENCES starts ON UPDATE CASCADE ON DELETE RESTRICT,
  fast_start_id text NOT NULL REFERENCES starts ON UPDATE CASCADE ON DELETE RESTRICT,
  PRIMARY KEY (verification_id, start_id)
);
CREATE INDEX ON verification_starts (start_id);
CREATE INDEX ON verification_starts (fast_start_id);

CREATE TABLE design_points (
  campaign_id text NOT NULL,
  design_number integer NOT NULL,
  map_point_id text NOT NULL REFERENCES map_points ON UPDATE CASCADE ON DELETE RESTRICT,
  PRIMARY KEY (campaign_id, design_number, map_point_id),
  FOREIGN KEY (campaign_id, design_number) REFERENCES designs ON UPDATE CASCADE ON DELETE CASCADE
);
CREATE INDEX ON design_points (map_point_id);

-- Verifications are few and cases many, so each verification looks up the campaigns that have its point.
CREATE VIEW watch_verifications AS
SELECT owner.*, v.id, v.map_point_id, v.model, p.inertia_kgm2, v.switch_angles_deg, p.critical_torque_nm,
       v.pull_out_torque_nm, v.step_nm, v.passed_load_nm, v.failed_load_nm, v.side, v.error_at_most_nm,
       100 * v.error_at_most_nm / v.pull_out_torque_nm AS error_at_most_percent
FROM verifications v JOIN map_points p ON p.id = v.map_point_id,
LATERAL (
  SELECT campaign_id, variant_number AS variant, NULL::integer AS design FROM cases WHERE map_point_id = v.map_point_id
  UNION
  SELECT campaign_id, NULL, design_number FROM design_points WHERE map_point_id = v.map_point_id
  OFFSET 0) owner;

CREATE VIEW watch_verification_starts AS
SELECT verification_id, fast_start_id, s.* FROM verification_starts,
LATERAL (SELECT * FROM watch_starts WHERE id = start_id OFFSET 0) s;

DO $$
BEGIN
  PERFORM prepare_reader();
EXCEPTION WHEN insufficient_privilege THEN
  NULL; -- As in the migration that made the role.
END $$;

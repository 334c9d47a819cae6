-- The columns are described in ../../schema.prisma.

CREATE TABLE parameter_sets (
  id text PRIMARY KEY,
  solver_version integer NOT NULL,
  json text NOT NULL,
  busy_s double precision NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);

CREATE TABLE machines (
  id text PRIMARY KEY,
  solver_version integer NOT NULL,
  document jsonb NOT NULL,
  parameter_set_id text NOT NULL
);
CREATE INDEX ON machines (parameter_set_id);

CREATE TABLE load_tables (
  id text PRIMARY KEY,
  speed_rpm double precision[],
  torque_nm double precision[]
);

CREATE TABLE starts (
  id text PRIMARY KEY,
  machine_id text NOT NULL REFERENCES machines ON UPDATE CASCADE ON DELETE RESTRICT,
  model text NOT NULL,
  inertia_kgm2 double precision NOT NULL,
  load_nm double precision NOT NULL,
  load_law text NOT NULL,
  load_table_id text REFERENCES load_tables ON UPDATE CASCADE ON DELETE SET NULL,
  switch_angle_deg double precision NOT NULL,
  requested_s double precision,
  outcome text NOT NULL,
  synchronised_after_s double precision,
  simulated_s double precision NOT NULL,
  final_speed_rpm double precision NOT NULL,
  peak_current_a double precision NOT NULL,
  peak_torque_nm double precision NOT NULL,
  stator_heat_j double precision NOT NULL,
  cage_heat_j double precision NOT NULL
);
CREATE INDEX ON starts (machine_id);

CREATE TABLE traces (
  start_id text PRIMARY KEY REFERENCES starts ON UPDATE CASCADE ON DELETE CASCADE,
  time_s real[],
  speed_rpm real[],
  torque_nm real[],
  current_a real[]
);

CREATE TABLE map_points (
  id text PRIMARY KEY,
  machine_id text NOT NULL REFERENCES machines ON UPDATE CASCADE ON DELETE RESTRICT,
  inertia_kgm2 double precision NOT NULL,
  load_law text NOT NULL,
  load_table_id text REFERENCES load_tables ON UPDATE CASCADE ON DELETE SET NULL,
  switch_angles_deg double precision[],
  tolerance double precision NOT NULL,
  critical_torque_nm double precision,
  passed_start_id text REFERENCES starts ON UPDATE CASCADE ON DELETE RESTRICT,
  failed_start_id text NOT NULL REFERENCES starts ON UPDATE CASCADE ON DELETE RESTRICT,
  islands boolean NOT NULL,
  hunting boolean NOT NULL,
  undecided boolean NOT NULL
);
CREATE INDEX ON map_points (machine_id);
CREATE INDEX ON map_points (passed_start_id);
CREATE INDEX ON map_points (failed_start_id);

CREATE TABLE map_point_starts (
  map_point_id text NOT NULL REFERENCES map_points ON UPDATE CASCADE ON DELETE CASCADE,
  start_id text NOT NULL REFERENCES starts ON UPDATE CASCADE ON DELETE RESTRICT,
  PRIMARY KEY (map_point_id, start_id)
);
CREATE INDEX ON map_point_starts (start_id);

CREATE TABLE campaigns (
  id text PRIMARY KEY,
  name text NOT NULL,
  kind text NOT NULL,
  solver_version integer NOT NULL,
  spec jsonb NOT NULL,
  state text NOT NULL,
  error text,
  local_worker_id text,
  total integer NOT NULL,
  done integer NOT NULL DEFAULT 0,
  failed integer NOT NULL DEFAULT 0,
  stage text,
  stage_total integer NOT NULL DEFAULT 0,
  stage_done integer NOT NULL DEFAULT 0,
  stage_started_at timestamptz(3),
  digest text,
  created_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  pause_at timestamptz(3),
  finished_at timestamptz(3)
);

CREATE TABLE variants (
  campaign_id text NOT NULL REFERENCES campaigns ON UPDATE CASCADE ON DELETE CASCADE,
  number integer NOT NULL,
  settings jsonb NOT NULL,
  machine_id text REFERENCES machines ON UPDATE CASCADE ON DELETE RESTRICT,
  extraction integer,
  failure text,
  fault text,
  PRIMARY KEY (campaign_id, number)
);
CREATE INDEX ON variants (campaign_id, extraction);
CREATE INDEX ON variants (machine_id);

CREATE TABLE cases (
  campaign_id text NOT NULL,
  number integer NOT NULL,
  variant_number integer NOT NULL,
  start_id text REFERENCES starts ON UPDATE CASCADE ON DELETE RESTRICT,
  map_point_id text REFERENCES map_points ON UPDATE CASCADE ON DELETE RESTRICT,
  failure text,
  fault text,
  PRIMARY KEY (campaign_id, number),
  FOREIGN KEY (campaign_id, variant_number) REFERENCES variants ON UPDATE CASCADE ON DELETE CASCADE
);
CREATE INDEX ON cases (campaign_id, variant_number);
CREATE INDEX ON cases (start_id);
CREATE INDEX ON cases (map_point_id);

CREATE TABLE batches (
  id bigserial PRIMARY KEY,
  campaign_id text NOT NULL REFERENCES campaigns ON UPDATE CASCADE ON DELETE CASCADE,
  stage text NOT NULL,
  worker_id text NOT NULL,
  units integer NOT NULL,
  busy_s double precision NOT NULL,
  finished_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX ON batches (campaign_id, finished_at);

CREATE TABLE workers (
  id text PRIMARY KEY,
  host text NOT NULL,
  pid integer NOT NULL,
  runner text NOT NULL,
  threads integer NOT NULL,
  solver_version integer NOT NULL,
  started_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  last_seen_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  stopped_at timestamptz(3)
);
CREATE INDEX ON workers (last_seen_at);

CREATE TABLE installation (id text PRIMARY KEY);
INSERT INTO installation VALUES (left(gen_random_uuid()::text, 8));

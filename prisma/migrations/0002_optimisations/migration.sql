-- The columns are described in ../../schema.prisma.

CREATE TABLE evaluations (
  id text PRIMARY KEY,
  solver_version integer NOT NULL,
  machine_id text REFERENCES machines ON UPDATE CASCADE ON DELETE RESTRICT,
  quantities jsonb NOT NULL,
  feasible boolean NOT NULL,
  violation double precision NOT NULL,
  failed_stage text,
  reason text,
  fault text,
  busy_s double precision NOT NULL
);
CREATE INDEX ON evaluations (machine_id);

CREATE TABLE optimisations (
  campaign_id text PRIMARY KEY REFERENCES campaigns ON UPDATE CASCADE ON DELETE CASCADE,
  method text NOT NULL,
  search text,
  revision integer NOT NULL DEFAULT 0,
  stopped_by text
);

CREATE TABLE objectives (
  campaign_id text NOT NULL REFERENCES campaigns ON UPDATE CASCADE ON DELETE CASCADE,
  number integer NOT NULL,
  name text NOT NULL,
  title text NOT NULL,
  unit text NOT NULL,
  goal text NOT NULL,
  reference double precision,
  PRIMARY KEY (campaign_id, number)
);

CREATE TABLE designs (
  campaign_id text NOT NULL REFERENCES campaigns ON UPDATE CASCADE ON DELETE CASCADE,
  number integer NOT NULL,
  generation integer NOT NULL,
  variables jsonb NOT NULL,
  genome jsonb,
  evaluation_id text REFERENCES evaluations ON UPDATE CASCADE ON DELETE RESTRICT,
  on_front boolean NOT NULL,
  finalist integer,
  fine_evaluation_id text REFERENCES evaluations ON UPDATE CASCADE ON DELETE RESTRICT,
  PRIMARY KEY (campaign_id, number)
);
CREATE INDEX ON designs (campaign_id, generation);
CREATE INDEX ON designs (evaluation_id);
CREATE INDEX ON designs (fine_evaluation_id);

CREATE TABLE generations (
  campaign_id text NOT NULL REFERENCES campaigns ON UPDATE CASCADE ON DELETE CASCADE,
  number integer NOT NULL,
  evaluations integer NOT NULL,
  feasible_share double precision NOT NULL,
  front_size integer NOT NULL,
  hypervolume double precision NOT NULL,
  elapsed_s double precision NOT NULL,
  finished_at timestamptz(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  PRIMARY KEY (campaign_id, number)
);

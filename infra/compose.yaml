# Postgres, Temporal, workers and Grafana on one machine. See docs/cluster.md.
#   export POSTGRES_PASSWORD=$(openssl rand -hex 24)    # keep it: the database does
#   export GRAFANA_PASSWORD=$(openssl rand -hex 12)     # of its user `admin`
#   docker compose -f infra/compose.yaml up --build --detach --scale worker=4
name: pullin

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: pullin
      POSTGRES_DB: pullin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD to letters and digits of your own}
    ports:
      - "${PULLIN_BIND:-127.0.0.1}:5432:5432"
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=pullin"]
      interval: 2s
      retries: 30

  # The development server, with its state in a file. It has no authentication.
  temporal:
    image: temporalio/temporal:1.9.1
    restart: unless-stopped
    command: ["server", "start-dev", "--ip=0.0.0.0", "--db-filename=/home/temporal/state.db"]
    ports:
      - "${PULLIN_BIND:-127.0.0.1}:7233:7233"
      - "127.0.0.1:8233:8233"
    volumes:
      - temporal:/home/temporal
    healthcheck:
      test: ["CMD", "temporal", "operator", "namespace", "describe", "--namespace=default"]
      interval: 2s
      retries: 30

  worker:
    build:
      context: ..
      dockerfile: infra/Dockerfile
    restart: unless-stopped
    command: ["worker", "--threads", "${PULLIN_THREADS:-2}"]
    environment:
      DATABASE_URL: postgresql://pullin:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres:5432/pullin
      TEMPORAL_ADDRESS: temporal:7233
    stop_grace_period: 35s
    depends_on:
      postgres: {condition: service_healthy}
      temporal: {condition: service_healthy}

  # Runs once. As root, it can write to the new volume and leave the files to Grafana's group, which is root's.
  grafana-setup:
    build:
      context: ..
      dockerfile: infra/Dockerfile
    user: "0:0"
    command: ["grafana", "/etc/grafana/provisioning"]
    environment:
      DATABASE_URL: postgresql://pullin:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@postgres:5432/pullin
      PULLIN_HOME: /etc/grafana/provisioning/.pullin # keeps the read-only role's password from run to run
    volumes:
      - provisioning:/etc/grafana/provisioning
    depends_on:
      postgres: {condition: service_healthy}

  grafana:
    image: grafana/grafana:13.2.4
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set GRAFANA_PASSWORD to a password of your own}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/provisioning/dashboards/pullin/campaigns.json
    ports:
      - "127.0.0.1:3000:3000"
    volumes:
      - provisioning:/etc/grafana/provisioning:ro
      - grafana:/var/lib/grafana
    depends_on:
      grafana-setup: {condition: service_completed_successfully}

volumes:
  postgres:
  temporal:
  provisioning:
  grafana:

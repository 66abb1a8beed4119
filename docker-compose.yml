# Put POSTGRES_PASSWORD, REDIS_PASSWORD, MOISSON_ADMIN_PASSWORD and MOISSON_SOURCES in .env (docs/deployment.md), then:
#   docker compose up --build --detach --scale worker=3

x-environment: &environment
  DATABASE_URL: postgres://moisson:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/moisson
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
  MOISSON_PROBE_PORT: "3001"
  # Optional, for workers on other machines too: s3://bucket/prefix, with the AWS_ settings in .env.
  MOISSON_CACHE_URL: ${MOISSON_CACHE_URL:-}

x-moisson: &moisson
  build:
    context: .
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  # Above MOISSON_GRACE_MS plus the time to hand jobs back.
  stop_grace_period: 30s
  env_file: .env
  environment: *environment
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy
  healthcheck:
    test: ["CMD", "node", "-e", "fetch('http://127.0.0.1:3001/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
    interval: 30s
    timeout: 10s
    start_period: 30s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: ["postgres", "-c", "max_connections=300", "-c", "shared_buffers=1GB", "-c", "max_wal_size=8GB"]
    shm_size: 1gb
    environment:
      POSTGRES_USER: moisson
      POSTGRES_DB: moisson
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    ports:
      - 127.0.0.1:${POSTGRES_PORT:-5432}:5432
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=moisson"]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      [
        "redis-server",
        "--appendonly",
        "yes",
        "--maxmemory-policy",
        "noeviction",
        "--requirepass",
        "${REDIS_PASSWORD:?set it in .env}",
      ]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 5s
      retries: 20

  scheduler:
    <<: *moisson
    command: ["scheduler"]

  worker:
    <<: *moisson
    command: ["worker"]
    volumes:
      - cache:/data

  server:
    <<: *moisson
    command: ["serve"]
    environment:
      <<: *environment
      HOST: 0.0.0.0
      PORT: "3000"
      MOISSON_ADMIN_PASSWORD: ${MOISSON_ADMIN_PASSWORD:?set it in .env}
      MOISSON_ALLOWED_HOSTS: server,${MOISSON_ALLOWED_HOSTS:-}
    ports:
      - 127.0.0.1:${PORT:-3000}:3000

  # Optional: a bucket for MOISSON_CACHE_URL, as docs/deployment.md says. Any other S3 server does as well.
  s3:
    image: chrislusf/seaweedfs:4.18
    profiles: ["s3"]
    restart: unless-stopped
    entrypoint: ["sh", "-c"]
    command:
      - >-
        : "$${AWS_ACCESS_KEY_ID:?set it in .env}" "$${AWS_SECRET_ACCESS_KEY:?set it in .env}";
        (until echo 's3.bucket.list' | weed shell -master=127.0.0.1:9333 | grep -qw moisson; do
        echo 's3.bucket.create -name moisson' | weed shell -master=127.0.0.1:9333; sleep 2; done) &
        exec weed server -dir=/data -ip=127.0.0.1 -ip.bind=127.0.0.1 -master.telemetry=false -volume.max=0
        -s3 -s3.ip.bind=0.0.0.0
    environment:
      AWS_ACCESS_KEY_ID: ${AWS_ACCESS_KEY_ID:-}
      AWS_SECRET_ACCESS_KEY: ${AWS_SECRET_ACCESS_KEY:-}
    volumes:
      - s3:/data

  # Optional: docs/web.md says how to make its account. Without a password it cannot log in.
  postgrest:
    image: postgrest/postgrest:v12.2.12
    profiles: ["postgrest"]
    restart: unless-stopped
    environment:
      PGRST_DB_URI: postgres://postgrest:${POSTGREST_PASSWORD:-}@postgres:5432/moisson
      PGRST_DB_SCHEMAS: api_v1,marts,raw
      PGRST_DB_ANON_ROLE: moisson_reader
      PGRST_DB_MAX_ROWS: "10000"
    depends_on:
      postgres:
        condition: service_healthy
    ports:
      - 127.0.0.1:${POSTGREST_PORT:-3002}:3000

volumes:
  postgres:
  redis:
  cache:
  s3:

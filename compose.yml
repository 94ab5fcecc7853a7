# Rug on PostgreSQL, with two workers. See docs/deploying.md for what .env must hold.
x-rug: &rug
  build: .
  env_file: .env
  restart: unless-stopped
  stop_grace_period: 2m
  depends_on:
    database:
      condition: service_healthy
  environment:
    DATABASE_URL: postgres://rug:${POSTGRES_PASSWORD}@database/rug
    RUG_SECRET_KEY: ${RUG_SECRET_KEY:?Add it to .env, from openssl rand -hex 32}
    # These win over a .env that was written for a run outside Docker.
    HOST: 0.0.0.0
    PORT: "3000"
    RUG_DATA_DIR: /data

services:
  serve:
    <<: *rug
    ports:
      - "3000:3000"

  worker:
    <<: *rug
    command: ["node", "dist/rug.js", "worker"]
    deploy:
      replicas: 2

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: rug
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Add it to .env, from openssl rand -hex 32}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "rug"]
      interval: 5s
      retries: 12

volumes:
  database:

# Put POSTGRES_PASSWORD and VPP_ATLAS_ROOT_KEY into docker/.env (openssl rand -hex 24 makes one), then:
#   docker compose --file docker/compose.yaml up --build --scale worker=2
name: vpp-atlas

x-server: &server
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  restart: unless-stopped
  # Longer than VPP_ATLAS_DRAIN_SECONDS.
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-database: &database
  DATABASE_URL: postgresql://postgres:${POSTGRES_PASSWORD:?is needed}@postgres/vpp_atlas

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: vpp_atlas
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?is needed}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume listens on its socket only.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
      interval: 2s
      retries: 30

  api:
    <<: *server
    command: [serve, --role, api]
    environment:
      <<: *database
      VPP_ATLAS_ROOT_KEY: ${VPP_ATLAS_ROOT_KEY:?is needed}
    ports:
      - 127.0.0.1:4000:4000

  worker:
    <<: *server
    command: [serve, --role, worker]
    environment: *database

volumes:
  database:

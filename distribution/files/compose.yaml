# Untested: this file has not been run. It is the demo on PostGIS; docs/deployment.md says how to go on from there.
#   DATABASE_PASSWORD=letters-and-digits docker compose up --build
name: beacon112

services:
  database:
    image: postgis/postgis:17-3.5
    environment:
      POSTGRES_USER: beacon112
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?set DATABASE_PASSWORD}
    ports:
      - 127.0.0.1:15432:5432
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U beacon112
      interval: 2s
      retries: 60
    restart: unless-stopped

  node:
    build:
      context: .
      dockerfile: Containerfile
    # SIP and SDP carry the node's addresses, and calls take 10,000 UDP ports: no port mapping would do.
    network_mode: host
    command:
      - run
      - --db
      - jdbc:postgresql://127.0.0.1:15432/beacon112?user=beacon112&password=${DATABASE_PASSWORD}
    volumes:
      - data:/var/lib/beacon112
    ulimits:
      nofile: 262144
    depends_on:
      database:
        condition: service_healthy
    stop_grace_period: 90s
    restart: unless-stopped

volumes:
  data:
  database:

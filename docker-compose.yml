# A site with PostgreSQL and Redis. docs/running/site.md says what to put in .env first.
name: keelmark

x-keelmark: &keelmark
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["data:/data"]
  environment:
    KEELMARK_BASE_URL: ${KEELMARK_BASE_URL:?Give the public address in .env}
    KEELMARK_SECRET_KEY: ${KEELMARK_SECRET_KEY:?Give a long random secret in .env}
    DATABASE_URL: postgresql://keelmark@postgres/keelmark
    PGPASSWORD: ${POSTGRES_PASSWORD:?Give a random password in .env}
    REDIS_URL: redis://redis:6379/0
    KEELMARK_MAIL_FROM: ${KEELMARK_MAIL_FROM:-}
    KEELMARK_OLD_SECRET_KEYS: ${KEELMARK_OLD_SECRET_KEYS:-}
    KEELMARK_PROXIES: ${KEELMARK_PROXIES:-}
    KEELMARK_S3_ACCESS_KEY: ${KEELMARK_S3_ACCESS_KEY:-}
    KEELMARK_S3_BUCKET: ${KEELMARK_S3_BUCKET:-}
    KEELMARK_S3_ENDPOINT_URL: ${KEELMARK_S3_ENDPOINT_URL:-}
    KEELMARK_S3_PREFIX: ${KEELMARK_S3_PREFIX:-}
    KEELMARK_S3_REGION: ${KEELMARK_S3_REGION:-}
    KEELMARK_S3_SECRET_KEY: ${KEELMARK_S3_SECRET_KEY:-}
    KEELMARK_SMTP_URL: ${KEELMARK_SMTP_URL:-}
    KEELMARK_TIME_ZONE: ${KEELMARK_TIME_ZONE:-}
    KEELMARK_WEB_PROCESSES: ${KEELMARK_WEB_PROCESSES:-}

x-lasting: &lasting
  <<: *keelmark
  restart: unless-stopped
  depends_on:
    migrate: { condition: service_completed_successfully }
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

services:
  migrate:
    <<: *keelmark
    command: ["keelmark", "migrate"]
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *lasting
    command: ["gunicorn", "--config", "python:compliance.gunicorn"]
    # For the HTTPS proxy on this machine alone, since its X-Forwarded-For is believed.
    ports: ["127.0.0.1:8000:8000"]
    stop_grace_period: 35s
    healthcheck:
      test: ["CMD-SHELL", 'curl -fsS --noproxy "*" "http://127.0.0.1:$${KEELMARK_BIND##*:}/healthz/"']
      interval: 30s
      timeout: 10s
      start_period: 60s

  # Celery. More of them: docker compose up -d --scale worker=3
  worker:
    <<: *lasting
    command: ["keelmark", "worker"]
    healthcheck:
      test: ["CMD-SHELL", 'find "$$KEELMARK_PULSE_FILE" -mmin -3 | grep -q .']
      interval: 30s
      start_period: 60s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: keelmark
      POSTGRES_DB: keelmark
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Give a random password in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP: on its first start the image runs a passing server on the socket alone.
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "keelmark"]
      interval: 5s
      retries: 12

  # It holds nothing that the database does not, apart from rate limits, so it keeps no file.
  redis:
    image: redis:7
    restart: unless-stopped
    command: ["redis-server", "--save", "", "--appendonly", "no"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s
      retries: 12

volumes:
  data:
  postgres:

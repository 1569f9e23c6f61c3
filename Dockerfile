FROM python:3.11-slim-bookworm

ENV PYTHONUNBUFFERED=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1

# Pango sets the PDFs, and curl is for the health check.
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        curl fonts-dejavu-core libharfbuzz-subset0 libpango-1.0-0 libpangoft2-1.0-0 \
    && rm -rf /var/lib/apt/lists/*

COPY requirements/run.txt /src/requirements/
RUN pip install --require-hashes -r /src/requirements/run.txt
COPY . /src
RUN pip install --no-deps /src

# A new volume takes its owner from this folder.
RUN useradd --uid 10001 --create-home keelmark \
    && install -d -o keelmark -g keelmark -m 700 /data
USER 10001
WORKDIR /home/keelmark
ENV KEELMARK_DATA_DIR=/data KEELMARK_BIND=0.0.0.0:8000 KEELMARK_PULSE_FILE=/tmp/pulse

EXPOSE 8000
CMD ["gunicorn", "--config", "python:compliance.gunicorn"]

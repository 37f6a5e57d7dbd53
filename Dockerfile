FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/farfield \
    && /opt/farfield/bin/pip install --no-cache-dir --constraint requirements.txt .

FROM python:3.11-slim-bookworm
COPY scripts/system-packages /tmp/
RUN sh /tmp/system-packages run \
    && rm -rf /tmp/system-packages /var/lib/apt/lists/* \
    && useradd --uid 1000 --create-home farfield \
    && install -d -o farfield -g farfield -m 700 /data
COPY --from=build /opt/farfield /opt/farfield
ENV PATH=/opt/farfield/bin:$PATH FARFIELD_DATA=/data PYTHONUNBUFFERED=1
USER farfield
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=20s --start-period=120s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health/'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["farfield", "serve", "--host", "0.0.0.0"]

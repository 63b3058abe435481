# docker compose up --scale engine=4, then open http://localhost:8080
#
# FOR DEVELOPMENT ONLY: the key and the passwords below are public. Only the gateway is published, and only on loopback.
# Set HALFWIDTH_API_KEY and change the passwords before you publish it any wider.
services:
  rabbitmq:
    image: rabbitmq:4.2-alpine
    # RabbitMQ finds its data by host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: halfwidth
      RABBITMQ_DEFAULT_PASS: development-only
      # A checkpoint with fine quantiles of several metrics passes the default of 16 MiB.
      RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: -rabbit max_message_size 134217728
    volumes: [broker:/var/lib/rabbitmq]
    healthcheck:
      # Not rabbitmq-diagnostics, which as root can create a cookie that the starting broker cannot read.
      test: [CMD, nc, -z, 127.0.0.1, "5672"]
      interval: 3s
      retries: 40

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: halfwidth
      POSTGRES_PASSWORD: development-only
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, halfwidth]
      interval: 3s
      retries: 40

  gateway:
    build: {context: ., target: gateway}
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    depends_on: &both
      rabbitmq: {condition: service_healthy}
      postgres: {condition: service_healthy}
    environment:
      ConnectionStrings__Broker: &broker amqp://halfwidth:development-only@rabbitmq:5672
      ConnectionStrings__Database: &database Host=postgres;Database=halfwidth;Username=halfwidth;Password=development-only
      Halfwidth__ApiKeys__0: ${HALFWIDTH_API_KEY:-development-key}

  analyser:
    build: {context: ., target: analyser}
    restart: unless-stopped
    depends_on: *both
    environment:
      ConnectionStrings__Broker: *broker
      ConnectionStrings__Database: *database

  directory:
    build: {context: ., target: directory}
    restart: unless-stopped
    depends_on: *both
    environment:
      ConnectionStrings__Broker: *broker
      ConnectionStrings__Database: *database

  engine:
    build: {context: ., target: engine}
    restart: unless-stopped
    depends_on:
      rabbitmq: {condition: service_healthy}
    # Longer than Halfwidth__Grace, which is how long an engine may take to finish its executions.
    stop_grace_period: 630s
    # To offer your own models, mount their folder at /models.
    environment:
      ConnectionStrings__Broker: *broker
      HOME: /tmp
      Halfwidth__Grace: 10m
      Halfwidth__Models: /models
      Halfwidth__Slots: "1"

volumes:
  broker:
  database:

# The five services with PostgreSQL and Kafka, against a chain and a Sprinter of your choosing. See docs/operations.md.
name: swipeline

x-service: &service
  env_file: .env
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres: {condition: service_healthy}
    topics: {condition: service_completed_successfully}

x-environment: &environment
  JAVA_TOOL_OPTIONS: -Xmx384m -XX:+ExitOnOutOfMemoryError
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  QUARKUS_DATASOURCE_USERNAME: swipeline
  QUARKUS_DATASOURCE_PASSWORD: ${DATABASE_PASSWORD:?Set it in .env}

services:
  auth-gateway:
    <<: *service
    build: {context: ../../auth-gateway/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
    environment: *environment

  credit-service:
    <<: *service
    build: {context: ../../credit-service/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
    environment:
      <<: *environment
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/credit_service

  chain-executor:
    <<: *service
    build: {context: ../../chain-executor/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
    environment:
      <<: *environment
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/chain_executor

  card-lifecycle-service:
    <<: *service
    build: {context: ../../card-lifecycle-service/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
    environment:
      <<: *environment
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/card_lifecycle_service

  ledger-service:
    <<: *service
    build: {context: ../../ledger-service/target/quarkus-app, dockerfile: ../../../deploy/Dockerfile}
    environment:
      <<: *environment
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres/ledger_service

  front-door:
    image: caddy:2
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro"]

  postgres:
    image: postgres:17
    command: [postgres, -c, wal_level=logical]
    environment:
      POSTGRES_USER: swipeline
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?Set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data", "./databases.sql:/docker-entrypoint-initdb.d/databases.sql:ro"]
    healthcheck: {test: [CMD, pg_isready, -h, 127.0.0.1], interval: 2s, retries: 30}

  kafka:
    image: apache/kafka:4.1.2
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]

  topics:
    image: eclipse-temurin:17-jre
    depends_on: [kafka]
    restart: on-failure:5
    volumes: ["../sandbox/target:/sandbox:ro"]
    command: [java, -cp, "/sandbox/classes:/sandbox/lib/*", io.swipeline.sandbox.cli.Main, topics, --kafka=kafka:9092, --partitions=2, --replicas=1]

volumes:
  postgres: {}
  kafka: {}

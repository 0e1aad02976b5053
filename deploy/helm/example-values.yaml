# A complete installation beside Strimzi and the Prometheus Operator. Replace every host and address.
image:
  repository: registry.example.com/swipeline

kafka:
  bootstrapServers: main-kafka-bootstrap:9093
  tls:
    ca: {name: main-cluster-ca-cert, key: ca.crt}

strimzi: {topics: true, users: true, cluster: main}

chain:
  hub: "0x1111111111111111111111111111111111111111"
  operator: "0x2222222222222222222222222222222222222222"
  returnDesk: "0x3333333333333333333333333333333333333333"
  settlementAddress: "0x4444444444444444444444444444444444444444"
  treasuryAddress: "0x5555555555555555555555555555555555555555"

sprinter:
  url: https://sprinter.example.com

issuers:
  basic:
    secrets: {name: swipeline, key: basic-secrets}

services:
  auth-gateway:
    autoscaling: {enabled: true}
  credit-service:
    database: {url: "jdbc:postgresql://credit-db:5432/credit_service?sslmode=require"}
    settings:
      swipeline.reserve.program-cap-cents: 10000000
  chain-executor:
    database: {url: "jdbc:postgresql://executor-db:5432/chain_executor?sslmode=require"}
    serviceAccountAnnotations:
      eks.amazonaws.com/role-arn: arn:aws:iam::111122223333:role/swipeline-signer
  card-lifecycle-service:
    database: {url: "jdbc:postgresql://cards-db:5432/card_lifecycle_service?sslmode=require"}
  ledger-service:
    database: {url: "jdbc:postgresql://ledger-db:5432/ledger_service?sslmode=require"}

ingress: {enabled: true, className: nginx, host: cards.example.com, tlsSecretName: cards-tls}

monitoring: {serviceMonitors: true, alerts: true, dashboard: true}

# No value here is a secret. Each secret is a reference, {name, key}, to a Secret that you keep in the namespace.

image:
  # A service's image is <repository>/<service>:<tag>.
  repository: swipeline
  # By default, the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

kafka:
  bootstrapServers: ""
  tls:
    enabled: true
    # The brokers' CA in PEM, unless Java trusts it already.
    ca: {}
  # SCRAM-SHA-512, SCRAM-SHA-256, PLAIN, or "" for none. See each service's kafkaJaas.
  saslMechanism: SCRAM-SHA-512

api:
  keys: {name: swipeline, key: api-keys}
  adminKeys: {name: swipeline, key: admin-keys}
  # What customers' tokens are signed with.
  tokenSecrets: {name: swipeline, key: token-secrets}

vault:
  # Each is 64 hexadecimal digits. Without them, no backup of card-lifecycle-service's database can be read.
  masterKeys: {name: swipeline, key: master-keys}

chain:
  id: 8453
  # A secret, because a provider's URL holds its key.
  rpcUrls: {name: swipeline, key: rpc-urls}
  usdc: "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913"
  hub: ""
  operator: ""
  operatorKind: card
  returnDesk: ""
  settlementAddress: ""
  treasuryAddress: ""

signers:
  # Each is a private key, keystore:PATH or kms:KEY_ID. Give at least as many draw keys as chain-executor has replicas.
  drawKeys: {name: swipeline, key: draw-keys}
  treasuryKey: {name: swipeline, key: treasury-key}

sprinter:
  url: ""
  token: {}

# At least one: basic, rain, stripe, lithic or marqeta. For example:
#   stripe:
#     secrets: {name: swipeline, key: stripe-secrets}
# marqeta also takes username and passwords.
issuers: {}

# Rain's REST API, for KYC, issuing and card secrets. Without apiKey, cards can only be linked.
rain:
  url: https://api.raincards.xyz/v1
  apiKey: {}
  # Rain's RSA key for card secrets, in PEM.
  publicKey: ""

# For codes by SMS. Without accountSid, customers confirm with their wallets alone.
twilio:
  accountSid: ""
  authToken: {name: swipeline, key: twilio-auth-token}
  from: ""

# Deposits and withdrawals in other assets than USDC are off until it has a key, such as {name: swipeline, key: changenow-api-key}.
changenow:
  apiKey: {}

# The program's account at its bank. Without iban, there are no accounts in euros.
# Bank files are up to 5 MB and a business's documents up to 20 MB, so let the Ingress take bodies of that size.
bank:
  iban: ""
  bic: ""
  name: ""
  ibanPrefix: ""
  # Without it, there is no business credit.
  creditorId: ""

# The providers for onboarding businesses. Each is off until it has a url.
checks:
  identity: {url: "", apiKey: {}, callbackSecrets: {}}
  register: {url: "", apiKey: {}, callbackSecrets: {}}

# Top-ups by card are off until both name a secret.
topUps:
  stripeApiKey: {}
  webhookSecrets: {}

fees:
  enabled: []

tracing:
  # OTLP over HTTP, such as http://collector:4318/v1/traces. Add its port to networkPolicy.egress.
  endpoint: ""
  percent: 100

# What every service has, unless it says otherwise under `services`.
defaults:
  replicas: 2
  resources:
    requests: {cpu: "1", memory: 768Mi}
    # No limit on CPU: a throttled replica misses deadlines.
    limits: {memory: 768Mi}
  javaOptions: -XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError
  autoscaling:
    enabled: false
    minReplicas: 2
    # A consumer past the number of partitions has nothing to do.
    maxReplicas: 6
    cpuPercent: 60
  # Any other setting, by its name in docs/configuration.md: as a value, or as a reference to a secret.
  settings: {}
  secretSettings: {}
  # Files from Secrets, by mount path: a keystore, or PostgreSQL's CA.
  secretFiles: {}
  serviceAccountAnnotations: {}
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  priorityClassName: ""

# By default, kafkaJaas is the Secret that Strimzi makes for the service's KafkaUser:
# {name: <release>-<service>, key: sasl.jaas.config}.
services:
  auth-gateway: {}
  credit-service:
    database:
      url: ""
      username: credit_service
      password: {name: swipeline, key: credit-service-db-password}
  chain-executor:
    database:
      url: ""
      username: chain_executor
      password: {name: swipeline, key: chain-executor-db-password}
  card-lifecycle-service:
    database:
      url: ""
      username: card_lifecycle_service
      password: {name: swipeline, key: card-lifecycle-service-db-password}
  ledger-service:
    database:
      url: ""
      username: ledger_service
      password: {name: swipeline, key: ledger-service-db-password}

# How long a stopping pod goes on serving, so that the Ingress has dropped it before it gets its signal.
drainSeconds: 10

ingress:
  enabled: false
  className: ""
  host: ""
  tlsSecretName: ""
  annotations: {}

networkPolicy:
  enabled: true
  # Who may call the API and the webhooks, and who may read health and metrics.
  httpFrom:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: ingress-nginx}
  managementFrom:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: monitoring}
  kafkaPorts: [9092, 9093, 9094, 9096]
  databasePorts: [5432]
  # More rules for every service, beside DNS, Kafka, PostgreSQL, and HTTPS to public addresses.
  egress: []

monitoring:
  # These two need the Prometheus Operator.
  serviceMonitors: false
  alerts: false
  # A ConfigMap for Grafana's sidecar.
  dashboard: false
  labels: {}

strimzi:
  topics: false
  # A user for each service, allowed only the topics and groups that it needs.
  users: false
  apiVersion: kafka.strimzi.io/v1
  cluster: ""
  partitions: 6
  replicas: 3

test:
  image: curlimages/curl:8.11.1

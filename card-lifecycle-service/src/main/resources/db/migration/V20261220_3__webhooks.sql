CREATE TABLE webhook_subscriptions (
    id              text COLLATE "C" PRIMARY KEY,
    url             text        NOT NULL,
    events          json        NOT NULL,
    status          text        NOT NULL,
    secret          text        NOT NULL,
    previous_secret text,
    previous_until  timestamptz NOT NULL,
    created_at      timestamptz NOT NULL,
    updated_at      timestamptz NOT NULL
);

CREATE TABLE webhook_deliveries (
    id              text COLLATE "C" PRIMARY KEY,
    subscription_id text COLLATE "C" NOT NULL REFERENCES webhook_subscriptions ON DELETE CASCADE,
    message_id      text COLLATE "C" NOT NULL,
    event_type      text        NOT NULL,
    payload         text        NOT NULL,
    status          text        NOT NULL,
    attempts        json        NOT NULL,
    due_at          timestamptz,
    created_at      timestamptz NOT NULL
);
CREATE INDEX ON webhook_deliveries (subscription_id, id);
CREATE INDEX ON webhook_deliveries (subscription_id, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ON webhook_deliveries (message_id);
CREATE INDEX ON webhook_deliveries (created_at);

-- Every service with a database has these tables. Migrations are numbered by date, so that the platform's and a
-- service's own fall into one order.

CREATE TABLE outbox (
    seq          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id           text        NOT NULL,
    topic        text        NOT NULL,
    type         text        NOT NULL,
    key          text        NOT NULL,
    payload      text        NOT NULL,
    created_at   timestamptz NOT NULL,
    trace_parent text
);

-- One row, which the relay updates and then hears back through the slot.
CREATE TABLE outbox_relay (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    beat_at  timestamptz NOT NULL
);
INSERT INTO outbox_relay (beat_at) VALUES (now());

CREATE TABLE outbox_progress (
    only_row        boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    -- Everything committed before this time is on Kafka.
    relayed_through timestamptz NOT NULL,
    -- While a lost slot is being made good: the last outbox row sent.
    repair_from     bigint
);
INSERT INTO outbox_progress (relayed_through) VALUES (now());

CREATE PUBLICATION swipeline_outbox FOR TABLE outbox, outbox_relay WITH (publish = 'insert, update');

CREATE TABLE inbox (
    id         text COLLATE "C" PRIMARY KEY,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON inbox (created_at);

CREATE TABLE idempotency_keys (
    route       text        NOT NULL,
    key         text        NOT NULL,
    fingerprint text        NOT NULL,
    response    text,
    created_at  timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (route, key)
);
CREATE INDEX ON idempotency_keys (created_at);

CREATE TABLE leases (
    name       text PRIMARY KEY,
    holder     text        NOT NULL,
    expires_at timestamptz NOT NULL
);

CREATE TABLE errands (
    kind       text        NOT NULL,
    subject    text        NOT NULL,
    due_at     timestamptz NOT NULL,
    -- Rises whenever it is asked for again, so that a run which began earlier does not end it.
    round      bigint      NOT NULL DEFAULT 0,
    failures   int         NOT NULL DEFAULT 0,
    holder     text,
    held_until timestamptz NOT NULL DEFAULT 'epoch',
    PRIMARY KEY (kind, subject)
);
CREATE INDEX ON errands (kind, due_at);
CREATE INDEX ON errands (kind) WHERE failures > 0;

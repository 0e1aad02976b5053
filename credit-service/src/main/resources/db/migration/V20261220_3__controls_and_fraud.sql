CREATE TABLE businesses (
    id text COLLATE "C" PRIMARY KEY
);

CREATE TABLE controls (
    id             text COLLATE "C" PRIMARY KEY,
    scope          text        NOT NULL,
    scope_id       text COLLATE "C" NOT NULL,
    customer_id    text COLLATE "C",
    conditions     json        NOT NULL,
    period         text,
    amount_cents   bigint,
    positive_cents bigint,
    count          bigint,
    mode           text        NOT NULL,
    origin         text        NOT NULL,
    on_card        boolean     NOT NULL,
    created_at     timestamptz NOT NULL,
    CHECK (num_nonnulls(amount_cents, count) = num_nonnulls(period))
);
CREATE INDEX ON controls (scope_id, id) INCLUDE (mode);
CREATE INDEX ON controls (customer_id, id);

-- Only ever added to. Its sequence must not be cached: a line that is written later must have a higher number.
CREATE TABLE spending (
    seq            bigint GENERATED ALWAYS AS IDENTITY (CACHE 1),
    transaction_id text        NOT NULL,
    card_id        text COLLATE "C" NOT NULL,
    account_id     text COLLATE "C" NOT NULL,
    customer_id    text COLLATE "C" NOT NULL,
    business_id    text COLLATE "C",
    merchant       json        NOT NULL,
    at             timestamptz NOT NULL,
    cents          bigint      NOT NULL,
    purchases      int         NOT NULL,
    asked          boolean     NOT NULL,
    PRIMARY KEY (card_id, seq)
);
CREATE INDEX ON spending (card_id, at);
CREATE INDEX ON spending (account_id, seq);
CREATE INDEX ON spending (account_id, at);
CREATE INDEX ON spending (customer_id, seq);
CREATE INDEX ON spending (customer_id, at);
CREATE INDEX ON spending (business_id, seq) WHERE business_id IS NOT NULL;
CREATE INDEX ON spending (business_id, at) WHERE business_id IS NOT NULL;

CREATE TABLE tally_sheets (
    id      text COLLATE "C" PRIMARY KEY,
    tallies json NOT NULL
) WITH (fillfactor = 70);

CREATE TABLE shadow_declines (
    id             text COLLATE "C" PRIMARY KEY,
    control_id     text COLLATE "C" NOT NULL,
    card_id        text        NOT NULL,
    transaction_id text        NOT NULL,
    amount_cents   bigint      NOT NULL,
    message        text        NOT NULL,
    created_at     timestamptz NOT NULL
);
CREATE INDEX ON shadow_declines (control_id, id);
CREATE INDEX ON shadow_declines (created_at);

CREATE TABLE fraud_rules (
    id             text COLLATE "C" PRIMARY KEY,
    measure        text        NOT NULL,
    threshold      bigint      NOT NULL,
    window_seconds int         NOT NULL,
    origin         text        NOT NULL,
    created_at     timestamptz NOT NULL
);

CREATE TABLE fraud_cases (
    id             text COLLATE "C" PRIMARY KEY,
    customer_id    text COLLATE "C" NOT NULL,
    account_id     text        NOT NULL,
    card_id        text COLLATE "C" NOT NULL,
    transaction_id text        NOT NULL UNIQUE,
    status         text        NOT NULL,
    rule_ids       json        NOT NULL,
    amount_cents   bigint      NOT NULL,
    currency       text        NOT NULL,
    merchant       json        NOT NULL,
    created_at     timestamptz NOT NULL,
    expires_at     timestamptz NOT NULL,
    closed_at      timestamptz
);
CREATE UNIQUE INDEX one_pending_case ON fraud_cases (card_id) WHERE status = 'pending';
CREATE INDEX ON fraud_cases (card_id, id);
CREATE INDEX ON fraud_cases (customer_id, id);
CREATE INDEX ON fraud_cases (status, id);

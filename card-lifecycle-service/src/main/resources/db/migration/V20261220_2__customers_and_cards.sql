CREATE TABLE customers (
    id           text COLLATE "C" PRIMARY KEY,
    account_id   text        NOT NULL UNIQUE,
    wallet       text        NOT NULL UNIQUE,
    funding_mode text        NOT NULL,
    version      bigint      NOT NULL,
    created_at   timestamptz NOT NULL
);

CREATE TABLE cards (
    id             text COLLATE "C" PRIMARY KEY,
    customer_id    text COLLATE "C" NOT NULL REFERENCES customers,
    account_id     text        NOT NULL,
    issuer         text        NOT NULL,
    issuer_card_id text        NOT NULL,
    status         text        NOT NULL,
    version        bigint      NOT NULL,
    created_at     timestamptz NOT NULL,
    updated_at     timestamptz NOT NULL,
    UNIQUE (issuer_card_id, issuer)
);
CREATE INDEX ON cards (customer_id, id);
CREATE INDEX ON cards (account_id, id);

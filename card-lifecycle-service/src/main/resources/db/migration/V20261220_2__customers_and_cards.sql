-- Each is wrapped by a master key. Nothing else is, so a rotation touches only this table.
CREATE TABLE data_keys (
    owner         text PRIMARY KEY,
    master_key_id text NOT NULL,
    wrapped       text NOT NULL
);
CREATE INDEX ON data_keys (master_key_id);

CREATE TABLE businesses (
    id         text COLLATE "C" PRIMARY KEY,
    name       text        NOT NULL,
    address    jsonb       NOT NULL,
    created_at timestamptz NOT NULL
);

CREATE TABLE customers (
    id              text COLLATE "C" PRIMARY KEY,
    account_id      text        NOT NULL UNIQUE,
    user_id         text UNIQUE,
    wallet          text        NOT NULL UNIQUE,
    funding_mode    text        NOT NULL,
    business_id     text COLLATE "C" REFERENCES businesses,
    status          text        NOT NULL,
    kyc_status      text        NOT NULL,
    mobile_number   text,
    deposit_address text,
    version         bigint      NOT NULL,
    created_at      timestamptz NOT NULL
);
CREATE INDEX ON customers (business_id, id) WHERE business_id IS NOT NULL;
CREATE INDEX ON customers (kyc_status, id);

CREATE TABLE kyc_applications (
    customer_id    text COLLATE "C" PRIMARY KEY REFERENCES customers,
    issuer         text        NOT NULL,
    issuer_user_id text,
    attempt_id     text        NOT NULL,
    first_name     text        NOT NULL,
    last_name      text        NOT NULL,
    address        jsonb       NOT NULL,
    unsent         text,
    address_unsent boolean     NOT NULL,
    reason         text,
    completion_url text,
    submitted_at   timestamptz NOT NULL,
    UNIQUE (issuer_user_id, issuer)
);

CREATE TABLE agreements (
    id           text COLLATE "C" PRIMARY KEY,
    key          text        NOT NULL,
    version      int         NOT NULL,
    title        text        NOT NULL,
    url          text        NOT NULL,
    required     boolean     NOT NULL,
    published_at timestamptz NOT NULL,
    UNIQUE (key, version)
);

CREATE TABLE acceptances (
    customer_id  text COLLATE "C" REFERENCES customers,
    agreement_id text COLLATE "C" REFERENCES agreements,
    accepted_by  text        NOT NULL,
    accepted_at  timestamptz NOT NULL,
    PRIMARY KEY (customer_id, agreement_id)
);

CREATE TABLE cards (
    id                 text COLLATE "C" PRIMARY KEY,
    customer_id        text COLLATE "C" NOT NULL REFERENCES customers,
    account_id         text        NOT NULL,
    business_id        text COLLATE "C" REFERENCES businesses,
    issuer             text        NOT NULL,
    issuer_card_id     text,
    type               text        NOT NULL,
    status             text        NOT NULL,
    status_set_by      text        NOT NULL,
    status_detail      text,
    lost_at            timestamptz,
    last4              text,
    expiry             text,
    "limit"            json,
    embossing          jsonb,
    shipping_label     json,
    encrypted_name     json,
    encrypted_color    json,
    encrypted_emoji    json,
    encrypted_memo     json,
    replaces           text COLLATE "C" REFERENCES cards,
    replaced_by        text COLLATE "C" REFERENCES cards,
    activatable_at     timestamptz,
    -- It ended under a block, which its successor takes over.
    passes_block       boolean     NOT NULL DEFAULT false,
    failed_activations int         NOT NULL DEFAULT 0,
    version            bigint      NOT NULL DEFAULT 1,
    created_at         timestamptz NOT NULL DEFAULT now(),
    updated_at         timestamptz NOT NULL DEFAULT now(),
    UNIQUE (issuer_card_id, issuer)
);
CREATE INDEX ON cards (customer_id, id);
CREATE INDEX ON cards (account_id, id);
CREATE INDEX ON cards (business_id, id) WHERE business_id IS NOT NULL;
CREATE INDEX ON cards (status, id);
CREATE INDEX ON cards (type, id);
CREATE INDEX ON cards (issuer, id);
CREATE INDEX ON cards (last4, id);
CREATE INDEX ON cards ((embossing ->> 'line1'), id);

CREATE TABLE card_orders (
    card_id        text COLLATE "C" PRIMARY KEY REFERENCES cards,
    seq            bigint GENERATED ALWAYS AS IDENTITY,
    customer_id    text COLLATE "C" NOT NULL,
    issuer_user_id text NOT NULL,
    request        json NOT NULL,
    pin_from       text COLLATE "C",
    earlier_cards  text[]
);
CREATE INDEX ON card_orders (customer_id, seq);
CREATE INDEX ON card_orders (pin_from);

CREATE TABLE card_mirrors (
    card_id text COLLATE "C" PRIMARY KEY REFERENCES cards,
    seen    text        NOT NULL,
    sent    text,
    seen_at timestamptz NOT NULL
);

CREATE TABLE shipments (
    card_id         text COLLATE "C" REFERENCES cards,
    status          text,
    carrier         text,
    tracking_number text,
    at              timestamptz NOT NULL,
    PRIMARY KEY (card_id, status)
);

CREATE TABLE wallet_tokens (
    card_id    text COLLATE "C" REFERENCES cards,
    id         text COLLATE "C",
    wallet     text        NOT NULL,
    status     text        NOT NULL,
    updated_at timestamptz NOT NULL,
    PRIMARY KEY (card_id, id)
);

CREATE TABLE cash_accounts (
    id          text COLLATE "C" PRIMARY KEY,
    customer_id text COLLATE "C" NOT NULL REFERENCES customers,
    business_id text COLLATE "C",
    kind        text   NOT NULL,
    status      text   NOT NULL,
    version     bigint NOT NULL
);

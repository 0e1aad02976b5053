-- A column that is only ever read whole is json, which unlike jsonb costs nothing to write or to read back.

-- Accounts and cards arrive on different topics, in either order, so a card has no foreign key.
CREATE TABLE accounts (
    id              text COLLATE "C" PRIMARY KEY,
    customer_id     text COLLATE "C" NOT NULL,
    -- Null for a cash account.
    borrower        text UNIQUE,
    currency        text        NOT NULL,
    funding_mode    text        NOT NULL,
    business_id     text,
    deposit_address text,
    suspended       boolean     NOT NULL,
    version         bigint      NOT NULL,
    line            jsonb,
    delegation      json,
    exposure        json        NOT NULL,
    own_debt        bigint      NOT NULL,
    deposited       bigint      NOT NULL,
    moved_at        timestamptz NOT NULL
) WITH (fillfactor = 70);
CREATE INDEX ON accounts (customer_id);

CREATE TABLE cards (
    id          text COLLATE "C" PRIMARY KEY,
    account_id  text COLLATE "C" NOT NULL,
    customer_id text COLLATE "C" NOT NULL,
    business_id text COLLATE "C",
    issuer_key  text   NOT NULL UNIQUE,
    status      text   NOT NULL,
    expiry      text,
    version     bigint NOT NULL
);
CREATE INDEX ON cards (account_id);
CREATE INDEX ON cards (customer_id);
CREATE INDEX ON cards (customer_id) INCLUDE (account_id) WHERE business_id IS NOT NULL;

-- Ids that an issuer's later notices give in place of the card's, as a Stripe dispute gives its transaction's.
CREATE TABLE card_aliases (
    issuer_key text PRIMARY KEY,
    card_id    text COLLATE "C" NOT NULL REFERENCES cards
);
CREATE VIEW cards_by_any_name AS
SELECT id, account_id, customer_id, business_id, issuer_key, status, expiry, version FROM cards
UNION ALL
SELECT id, account_id, customer_id, business_id, card_aliases.issuer_key, status, expiry, version FROM card_aliases JOIN cards ON id = card_id;

-- What all reserve-first accounts together have not drawn yet, in USDC units.
CREATE TABLE reserve_total (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    undrawn  bigint NOT NULL CHECK (undrawn >= 0)
);
INSERT INTO reserve_total (undrawn) VALUES (0);

CREATE TABLE transactions (
    id                text COLLATE "C" PRIMARY KEY,
    account_id        text COLLATE "C",
    card_id           text COLLATE "C",
    business_id       text,
    card              json        NOT NULL,
    issuer_references jsonb       NOT NULL,
    currency          text        NOT NULL,
    merchant          json        NOT NULL,
    funder            text        NOT NULL,
    fee               json        NOT NULL,
    facts             json        NOT NULL,
    figures           json        NOT NULL,
    amount_cents      bigint      NOT NULL,
    exposure          json        NOT NULL,
    spent             json        NOT NULL,
    funding           json        NOT NULL,
    merged_into       text,
    hold_expires_at   timestamptz,
    due_at            timestamptz,
    version           bigint      NOT NULL,
    created_at        timestamptz NOT NULL,
    updated_at        timestamptz NOT NULL
);
CREATE INDEX ON transactions (account_id, id);
CREATE INDEX ON transactions (card_id, id);
CREATE INDEX ON transactions (due_at) WHERE due_at IS NOT NULL;
CREATE INDEX transactions_anonymous ON transactions (card_id, id) WHERE issuer_references = '[]';
CREATE INDEX ON transactions USING brin (created_at);

-- An issuer's id for a purchase, within one card.
CREATE TABLE transaction_references (
    key            text COLLATE "C" PRIMARY KEY,
    transaction_id text COLLATE "C" NOT NULL
);

CREATE TABLE decisions (
    id             text COLLATE "C" PRIMARY KEY,
    -- A request has one decision.
    request_key    text COLLATE "C" NOT NULL UNIQUE,
    transaction_id text COLLATE "C" NOT NULL REFERENCES transactions,
    request        json        NOT NULL,
    approval       json        NOT NULL,
    inputs         json,
    outcome        json        NOT NULL,
    attempts       json        NOT NULL,
    pinned         boolean     NOT NULL,
    received_at    timestamptz NOT NULL,
    checked_at     timestamptz NOT NULL
);
CREATE INDEX ON decisions (transaction_id);

CREATE TABLE movements (
    id             text COLLATE "C" PRIMARY KEY,
    transaction_id text COLLATE "C" NOT NULL REFERENCES transactions,
    kind           text        NOT NULL,
    status         text        NOT NULL,
    attempt        int         NOT NULL,
    revision       int         NOT NULL,
    amount_cents   bigint      NOT NULL CHECK (amount_cents >= 0),
    fee            bigint      NOT NULL CHECK (fee >= 0),
    effect         json        NOT NULL,
    tx_hash        text,
    failure        text,
    requested_at   timestamptz NOT NULL,
    reported_at    timestamptz
);
CREATE INDEX ON movements (transaction_id);
CREATE UNIQUE INDEX one_requested_movement ON movements (transaction_id) WHERE status = 'requested';

-- Notices for cards that we do not know yet.
CREATE TABLE parked_notices (
    seq        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    issuer_key text        NOT NULL,
    notice     jsonb       NOT NULL,
    parked_at  timestamptz NOT NULL DEFAULT now()
);

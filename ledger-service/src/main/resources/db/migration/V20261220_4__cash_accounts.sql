-- Read only where swipeline.calendar.movable is set.
CREATE TABLE clock (
    only_row      boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    ahead_seconds bigint NOT NULL
);
INSERT INTO clock (ahead_seconds) VALUES (0);

CREATE TABLE holders (
    id      text COLLATE "C" PRIMARY KEY,
    active  boolean NOT NULL,
    version bigint  NOT NULL
);

CREATE TABLE terms (
    key      text PRIMARY KEY,
    version  int     NOT NULL,
    required boolean NOT NULL
);

CREATE TABLE accepted_terms (
    customer_id text COLLATE "C",
    key         text,
    version     int,
    PRIMARY KEY (customer_id, key, version)
);

CREATE SEQUENCE account_numbers;

CREATE TABLE accounts (
    id              text COLLATE "C" PRIMARY KEY,
    customer_id     text COLLATE "C" NOT NULL,
    business_id     text COLLATE "C",
    kind            text        NOT NULL,
    currency        text        NOT NULL,
    holder_name     text        NOT NULL,
    iban            text UNIQUE,
    status          text        NOT NULL,
    debits_blocked  boolean     NOT NULL,
    credits_blocked boolean     NOT NULL,
    overdraft_cents bigint      NOT NULL CHECK (overdraft_cents >= 0),
    funds           json        NOT NULL,
    version         bigint      NOT NULL,
    opened_at       timestamptz NOT NULL,
    closed_at       timestamptz
) WITH (fillfactor = 70);
CREATE INDEX ON accounts (customer_id, id);
CREATE INDEX ON accounts (business_id, id) WHERE business_id IS NOT NULL;

CREATE TABLE declarations (
    account_id   text COLLATE "C" PRIMARY KEY REFERENCES accounts,
    declarations json NOT NULL
);

CREATE TABLE bookings (
    id                text COLLATE "C" PRIMARY KEY,
    account_id        text COLLATE "C" NOT NULL,
    number            bigint      NOT NULL,
    type              text        NOT NULL,
    amount_cents      bigint      NOT NULL CHECK (amount_cents <> 0),
    currency          text        NOT NULL,
    balance_cents     bigint      NOT NULL,
    reference         text        NOT NULL,
    counterparty_name text,
    counterparty_iban text,
    description       text,
    entry_id          text        NOT NULL,
    booked_at         timestamptz NOT NULL,
    UNIQUE (account_id, number)
);
CREATE INDEX ON bookings (account_id, id);
CREATE INDEX ON bookings (account_id, booked_at, number);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON bookings EXECUTE FUNCTION refuse_change();

CREATE TABLE reservations (
    id           text COLLATE "C" PRIMARY KEY,
    account_id   text COLLATE "C" NOT NULL,
    purpose      text        NOT NULL,
    amount_cents bigint      NOT NULL CHECK (amount_cents > 0),
    changed_at   timestamptz NOT NULL
);
CREATE INDEX ON reservations (account_id, id);

CREATE TABLE blocks (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C" NOT NULL REFERENCES accounts,
    stops      text        NOT NULL,
    reason     text        NOT NULL,
    note       text,
    origin     text        NOT NULL,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON blocks (account_id, id);

CREATE TABLE reference_accounts (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C" NOT NULL REFERENCES accounts,
    name       text        NOT NULL,
    iban       text        NOT NULL,
    linked_at  timestamptz NOT NULL,
    created_at timestamptz NOT NULL,
    UNIQUE (account_id, iban)
);

CREATE TABLE card_tabs (
    id           text COLLATE "C" PRIMARY KEY,
    account_id   text        NOT NULL,
    funded_cents bigint      NOT NULL,
    booked_cents bigint      NOT NULL,
    target_cents bigint      NOT NULL,
    version      bigint      NOT NULL,
    changed_at   timestamptz NOT NULL
) WITH (fillfactor = 80);

CREATE TABLE fundings (
    id        text COLLATE "C" PRIMARY KEY,
    attempt   int     NOT NULL,
    confirmed boolean NOT NULL
);

CREATE TABLE seizures (
    id            text COLLATE "C" PRIMARY KEY,
    account_id    text COLLATE "C" NOT NULL REFERENCES accounts,
    status        text        NOT NULL,
    amount_cents  bigint      NOT NULL,
    paid_cents    bigint      NOT NULL CHECK (paid_cents BETWEEN 0 AND amount_cents),
    authority     text        NOT NULL,
    case_number   text        NOT NULL,
    creditor_name text        NOT NULL,
    creditor_iban text,
    version       bigint      NOT NULL,
    created_at    timestamptz NOT NULL
);
CREATE INDEX ON seizures (account_id, id);

CREATE TABLE closures (
    id                 text COLLATE "C" PRIMARY KEY,
    account_id         text COLLATE "C" NOT NULL REFERENCES accounts,
    reason             text        NOT NULL,
    status             text        NOT NULL,
    legal_closure_date date        NOT NULL,
    waiting_for        text,
    waiting_until      timestamptz,
    failure            text,
    version            bigint      NOT NULL,
    created_at         timestamptz NOT NULL
);
CREATE INDEX ON closures (account_id, id);

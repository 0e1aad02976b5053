-- A pay-in for an IBAN that nobody has is returned in the program's name, so these two have no foreign key.
CREATE TABLE transfers (
    id           text COLLATE "C" PRIMARY KEY,
    account_id   text COLLATE "C" NOT NULL,
    kind         text        NOT NULL,
    status       text        NOT NULL,
    payment      json        NOT NULL,
    order_id     text COLLATE "C",
    execute_on   date,
    run_at       timestamptz,
    bank_file_id text COLLATE "C",
    settled      boolean     NOT NULL,
    reason       text,
    version      bigint      NOT NULL,
    created_at   timestamptz NOT NULL
);
CREATE INDEX ON transfers (account_id, id);
CREATE INDEX ON transfers (account_id) WHERE status IN ('confirmation_required', 'scheduled');
CREATE INDEX ON transfers (order_id) WHERE order_id IS NOT NULL;
CREATE INDEX ON transfers (bank_file_id) WHERE bank_file_id IS NOT NULL;
CREATE INDEX ON transfers (run_at, id) WHERE status = 'accepted';

CREATE TABLE rejected_pay_ins (
    id                 text COLLATE "C" PRIMARY KEY,
    account_id         text COLLATE "C" NOT NULL,
    amount_cents       bigint      NOT NULL,
    sender_name        text        NOT NULL,
    sender_iban        text,
    description        text,
    reason             text        NOT NULL,
    return_transfer_id text,
    rejected_at        timestamptz NOT NULL
);
CREATE INDEX ON rejected_pay_ins (account_id, id);

CREATE TABLE pay_in_months (
    account_id text COLLATE "C" REFERENCES accounts,
    month      text,
    cents      bigint NOT NULL,
    PRIMARY KEY (account_id, month)
);

CREATE TABLE standing_orders (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C" NOT NULL REFERENCES accounts,
    status     text        NOT NULL,
    payment    json        NOT NULL,
    recurrence json        NOT NULL,
    made       bigint      NOT NULL,
    next_date  date,
    created_at timestamptz NOT NULL
);
CREATE INDEX ON standing_orders (account_id, id);

CREATE TABLE bank_files (
    id             text COLLATE "C" PRIMARY KEY,
    type           text        NOT NULL,
    message_id     text        NOT NULL,
    items          int         NOT NULL,
    repeated       int         NOT NULL,
    unmatched      int         NOT NULL,
    notes          json        NOT NULL,
    handed_over_at timestamptz,
    created_at     timestamptz NOT NULL
);
CREATE INDEX ON bank_files (created_at) WHERE type IN ('pain.001', 'pain.008') AND handed_over_at IS NULL;

CREATE TABLE bank_file_contents (
    id     text COLLATE "C" PRIMARY KEY REFERENCES bank_files,
    digest text NOT NULL UNIQUE,
    xml    text NOT NULL
);

-- The bank's entries that have been booked, by its own reference and their direction.
CREATE TABLE bank_entries (
    key      text PRIMARY KEY,
    cents    bigint  NOT NULL,
    detailed boolean NOT NULL,
    file_id  text    NOT NULL
);

CREATE TABLE acquirer_customers (
    customer_id text COLLATE "C" PRIMARY KEY,
    known_as    text NOT NULL
);

CREATE TABLE top_ups (
    id                text COLLATE "C" PRIMARY KEY,
    account_id        text COLLATE "C" NOT NULL REFERENCES accounts,
    customer_id       text COLLATE "C" NOT NULL,
    status            text        NOT NULL,
    amount_cents      bigint      NOT NULL,
    currency          text        NOT NULL,
    payment_intent_id text        NOT NULL UNIQUE,
    reason            text,
    failed_payments   int         NOT NULL,
    failed_attempt    text,
    cleared           boolean     NOT NULL,
    version           bigint      NOT NULL,
    created_at        timestamptz NOT NULL
);
CREATE INDEX ON top_ups (account_id, id);
CREATE INDEX ON top_ups (customer_id, created_at);

CREATE TABLE fees (
    id             text COLLATE "C" PRIMARY KEY,
    account_id     text COLLATE "C" NOT NULL REFERENCES accounts,
    type           text        NOT NULL,
    amount_cents   bigint      NOT NULL,
    currency       text        NOT NULL,
    refunded_cents bigint      NOT NULL CHECK (refunded_cents BETWEEN 0 AND amount_cents),
    reference      text,
    booking_id     text,
    description    text,
    created_at     timestamptz NOT NULL,
    UNIQUE (account_id, reference, type)
);
CREATE INDEX ON fees (account_id, id);

CREATE TABLE unswept_fees (
    month    text,
    currency text,
    cents    bigint NOT NULL,
    PRIMARY KEY (month, currency)
);

CREATE TABLE transfer_requests (
    id             text COLLATE "C" PRIMARY KEY,
    account_id     text COLLATE "C" NOT NULL REFERENCES accounts,
    amount_cents   bigint      NOT NULL,
    executed_cents bigint      NOT NULL CHECK (executed_cents BETWEEN 0 AND amount_cents),
    resolved       boolean     NOT NULL,
    description    text,
    executions     jsonb       NOT NULL,
    created_at     timestamptz NOT NULL
);
CREATE INDEX ON transfer_requests (account_id, id);

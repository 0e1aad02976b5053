ALTER TABLE card_tabs ADD card_id text COLLATE "C";

CREATE TABLE standings (
    id                  text COLLATE "C" PRIMARY KEY,
    name                text    NOT NULL,
    founded_on          date    NOT NULL,
    missing             jsonb   NOT NULL,
    refused             boolean NOT NULL,
    mandate_document_id text,
    lacks_tax_ids       boolean NOT NULL,
    authorized          jsonb   NOT NULL,
    version             bigint  NOT NULL
);

CREATE TABLE credit_applications (
    id             text COLLATE "C" PRIMARY KEY,
    business_id    text COLLATE "C" NOT NULL,
    status         text        NOT NULL,
    repayment      json        NOT NULL,
    figures        json        NOT NULL,
    reasons        jsonb       NOT NULL,
    approved_cents bigint      NOT NULL,
    interest_bps   int         NOT NULL,
    limit_cents    bigint      NOT NULL CHECK (limit_cents BETWEEN 0 AND approved_cents),
    account_id     text COLLATE "C" UNIQUE REFERENCES accounts,
    version        bigint      NOT NULL,
    created_at     timestamptz NOT NULL
);
CREATE INDEX ON credit_applications (business_id, id);
CREATE UNIQUE INDEX ON credit_applications (business_id) WHERE status IN ('pre_approved', 'finalized');

CREATE TABLE facilities (
    id             text COLLATE "C" PRIMARY KEY,
    account_id     text COLLATE "C" NOT NULL UNIQUE REFERENCES accounts,
    interest_bps   int    NOT NULL,
    repayment      json   NOT NULL,
    upcoming       json   NOT NULL,
    cycle_start    date   NOT NULL,
    cycle_end      date,
    billed_through bigint NOT NULL,
    bill_id        text COLLATE "C",
    mandate        json,
    dunning_since  timestamptz
);
CREATE INDEX ON facilities (cycle_end) WHERE cycle_end IS NOT NULL;

-- Every number that has ever been used, in upper case.
CREATE TABLE mandate_numbers (
    number      text PRIMARY KEY,
    account_id  text NOT NULL,
    iban        text NOT NULL,
    document_id text NOT NULL UNIQUE
);

CREATE TABLE bills (
    id            text COLLATE "C" PRIMARY KEY,
    account_id    text COLLATE "C" NOT NULL REFERENCES accounts,
    number        int         NOT NULL,
    kind          text        NOT NULL,
    status        text        NOT NULL,
    from_date     date        NOT NULL,
    to_date       date        NOT NULL,
    repayment     json        NOT NULL,
    sums          json        NOT NULL,
    due_date      date        NOT NULL,
    collect_on    date,
    fallen_due    boolean     NOT NULL,
    after_booking bigint      NOT NULL,
    last_booking  bigint      NOT NULL,
    version       bigint      NOT NULL,
    created_at    timestamptz NOT NULL,
    UNIQUE (account_id, number)
);
CREATE INDEX ON bills (status, id);
CREATE INDEX ON bills (collect_on) WHERE collect_on IS NOT NULL;

CREATE TABLE direct_debits (
    id              text COLLATE "C" PRIMARY KEY,
    account_id      text COLLATE "C" NOT NULL,
    bill_id         text COLLATE "C" NOT NULL REFERENCES bills,
    status          text        NOT NULL,
    amount_cents    bigint      NOT NULL CHECK (amount_cents > 0),
    collection_date date        NOT NULL,
    mandate         json        NOT NULL,
    bank_file_id    text COLLATE "C" NOT NULL,
    settled         boolean     NOT NULL,
    reason          text,
    created_at      timestamptz NOT NULL
);
CREATE INDEX ON direct_debits (bill_id);
CREATE INDEX ON direct_debits (bank_file_id);
CREATE INDEX ON direct_debits (account_id) WHERE NOT settled;

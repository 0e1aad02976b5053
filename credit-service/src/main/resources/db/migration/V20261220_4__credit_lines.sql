CREATE TABLE chain_watch (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    block    bigint NOT NULL
);

CREATE TABLE standings (
    account_id text COLLATE "C" PRIMARY KEY,
    published  json        NOT NULL,
    stirred_at timestamptz NOT NULL
);

CREATE TABLE line_movements (
    id           text COLLATE "C" PRIMARY KEY,
    account_id   text COLLATE "C" NOT NULL REFERENCES accounts,
    kind         text        NOT NULL,
    status       text        NOT NULL,
    automatic    boolean     NOT NULL,
    amount_units bigint      NOT NULL,
    fee_units    bigint      NOT NULL,
    report       json,
    created_at   timestamptz NOT NULL
);
CREATE INDEX ON line_movements (account_id, id);

CREATE TABLE automations (
    account_id        text COLLATE "C" PRIMARY KEY REFERENCES accounts,
    prefund           json,
    prefund_problem   text,
    repayment         json,
    repayment_problem text
);

-- What each deposit and withdrawal has added to its account's count.
CREATE TABLE deposit_moves (
    id      text COLLATE "C" PRIMARY KEY,
    version bigint NOT NULL,
    units   bigint NOT NULL
);

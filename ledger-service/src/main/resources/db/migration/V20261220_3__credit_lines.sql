CREATE TABLE credit_lines (
    account_id       text COLLATE "C" PRIMARY KEY,
    version          bigint NOT NULL,
    outside_debt     bigint NOT NULL,
    collateral_cents bigint NOT NULL,
    interest         bigint NOT NULL
);

CREATE TABLE claims (
    tx_hash      text,
    party        text,
    amount_units bigint,
    times        bigint      NOT NULL,
    changed_at   timestamptz NOT NULL,
    seen         boolean     NOT NULL,
    PRIMARY KEY (tx_hash, party, amount_units)
);
CREATE INDEX ON claims (changed_at) WHERE NOT seen AND times <> 0;

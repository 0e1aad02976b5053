CREATE TABLE quotes (
    id         text COLLATE "C" PRIMARY KEY,
    quote      json        NOT NULL,
    rate_id    text,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON quotes (created_at);

CREATE TABLE deposit_transfers (
    deposit_address text,
    amount_units    bigint NOT NULL,
    tx_hash         text,
    log_index       bigint,
    PRIMARY KEY (tx_hash, log_index, deposit_address)
);

CREATE TABLE deposits (
    id              text COLLATE "C" PRIMARY KEY,
    customer_id     text COLLATE "C" NOT NULL REFERENCES customers,
    account_id      text        NOT NULL,
    status          text        NOT NULL,
    source          json        NOT NULL,
    amount          text        NOT NULL,
    payin_address   text        NOT NULL,
    payin_extra_id  text,
    deposit_address text        NOT NULL,
    relay           json,
    transfer        json,
    next_block      bigint,
    expires_at      timestamptz NOT NULL,
    version         bigint      NOT NULL,
    created_at      timestamptz NOT NULL
);
CREATE INDEX ON deposits (customer_id, id);
CREATE INDEX ON deposits (status, id);

CREATE TABLE withdrawals (
    id                  text COLLATE "C" PRIMARY KEY,
    customer_id         text COLLATE "C" NOT NULL REFERENCES customers,
    account_id          text        NOT NULL,
    status              text        NOT NULL,
    amount_cents        bigint      NOT NULL,
    destination         json        NOT NULL,
    admin_address       text        NOT NULL,
    execution           json        NOT NULL,
    retry_after_seconds bigint,
    parameters          json,
    typed_data          json,
    expires_at          timestamptz,
    relay               json,
    submitted_tx_hash   text,
    transfer            json,
    failure_detail      text,
    next_block          bigint,
    version             bigint      NOT NULL,
    created_at          timestamptz NOT NULL
);
CREATE INDEX ON withdrawals (customer_id, id);
CREATE INDEX ON withdrawals (status, id);

CREATE TABLE deposit_holds (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text   NOT NULL,
    cents      bigint NOT NULL,
    version    bigint NOT NULL
);
CREATE INDEX ON deposit_holds (account_id) WHERE cents > 0;

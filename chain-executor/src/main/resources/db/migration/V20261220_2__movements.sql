CREATE TABLE submissions (
    id           text COLLATE "C" PRIMARY KEY,
    signer       text        NOT NULL,
    nonce        bigint      NOT NULL,
    kind         text        NOT NULL,
    call         json        NOT NULL,
    movements    json        NOT NULL,
    versions     jsonb       NOT NULL,
    status       text        NOT NULL,
    tx_hash      text,
    block_number bigint,
    block_hash   text,
    created_at   timestamptz NOT NULL
);
-- A nonce carries one call, whichever replica thinks it holds the key.
CREATE UNIQUE INDEX one_call_per_nonce ON submissions (signer, nonce) WHERE status <> 'displaced';
CREATE INDEX open_submissions ON submissions (signer, status) WHERE status IN ('pending', 'mined');

CREATE TABLE movements (
    id            text COLLATE "C" PRIMARY KEY,
    kind          text        NOT NULL,
    request       jsonb       NOT NULL,
    status        text        NOT NULL,
    submission_id text COLLATE "C",
    report        json,
    queued_at     timestamptz NOT NULL
);
CREATE INDEX queued_movements ON movements (kind, queued_at) WHERE status = 'queued';
CREATE INDEX sent_movements ON movements (submission_id) WHERE status = 'sent';

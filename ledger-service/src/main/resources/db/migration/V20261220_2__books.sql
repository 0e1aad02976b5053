CREATE TABLE entries (
    id             text COLLATE "C" PRIMARY KEY,
    type           text        NOT NULL,
    account_id     text COLLATE "C" NOT NULL,
    transaction_id text COLLATE "C" NOT NULL,
    movement_id    text,
    reference      text,
    tx_hash        text,
    posted_at      timestamptz NOT NULL
);
CREATE INDEX ON entries (account_id, id);
CREATE INDEX ON entries (transaction_id);

-- A posting takes from its source what it gives its destination, so no row can unbalance the books.
CREATE TABLE postings (
    entry_id     text COLLATE "C" NOT NULL REFERENCES entries,
    position     int    NOT NULL,
    purpose      text   NOT NULL,
    source       text   NOT NULL,
    destination  text   NOT NULL CHECK (destination <> source),
    amount_units bigint NOT NULL CHECK (amount_units > 0),
    asset        text   NOT NULL,
    PRIMARY KEY (entry_id, position)
);

CREATE TABLE balances (
    ledger_account text   NOT NULL,
    asset          text   NOT NULL,
    amount_units   bigint NOT NULL,
    key            text COLLATE "C" GENERATED ALWAYS AS (ledger_account || '/' || asset) STORED PRIMARY KEY
) WITH (fillfactor = 70);

-- Once per statement and in sorted order: a busy account's row is written once a batch, and batches cannot deadlock.
CREATE FUNCTION add_to_balances() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO balances (ledger_account, asset, amount_units)
    SELECT side.name, asset, sum(side.amount)
    FROM added, LATERAL (VALUES (destination, amount_units), (source, -amount_units)) AS side (name, amount)
    GROUP BY side.name, asset
    ORDER BY side.name, asset
    ON CONFLICT (key) DO UPDATE SET amount_units = balances.amount_units + excluded.amount_units;
    RETURN NULL;
END $$;
CREATE TRIGGER add_to_balances AFTER INSERT ON postings REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION add_to_balances();

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'The ledger is append-only: % on % is refused', TG_OP, TG_TABLE_NAME
        USING ERRCODE = 'integrity_constraint_violation';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON entries EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON postings EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_through_postings BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON balances
    WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION refuse_change();

CREATE TABLE card_transactions (
    id              text COLLATE "C" PRIMARY KEY,
    account_id      text        NOT NULL,
    version         bigint      NOT NULL,
    hold_cents      bigint      NOT NULL,
    captured_cents  bigint      NOT NULL,
    refunded_cents  bigint      NOT NULL,
    -- What the credit line is to pay of it.
    target_cents    bigint      NOT NULL,
    shortfall_cents bigint      NOT NULL,
    changed_at      timestamptz NOT NULL
);

-- What the books say that each draw and return did. An entry that undoes one counts with the opposite sign.
CREATE VIEW booked_movements AS
SELECT tx_hash, movement_id, transaction_id, posted_at,
    split_part(type, '_', 1) AS kind,
    sum(CASE WHEN destination = 'program:settlement' OR source = 'program:treasury' THEN amount_units
             WHEN source = 'program:settlement' OR destination = 'program:treasury' THEN -amount_units
             ELSE 0 END) AS transferred,
    sum(CASE WHEN purpose NOT IN ('draw', 'return') THEN 0
             WHEN destination LIKE 'program:%' THEN amount_units
             ELSE -amount_units END) AS principal
FROM entries JOIN postings ON entry_id = id
WHERE movement_id IS NOT NULL AND split_part(type, '_', 1) IN ('draw', 'return')
GROUP BY id;

CREATE TABLE chain_transfers (
    block_number bigint      NOT NULL,
    log_index    bigint      NOT NULL,
    tx_hash      text        NOT NULL,
    kind         text        NOT NULL,
    amount_units bigint      NOT NULL,
    seen_at      timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (block_number, log_index)
);

CREATE TABLE chain_cursor (
    only_row    boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    first_block bigint NOT NULL,
    next_block  bigint NOT NULL
);

CREATE TABLE last_reconciliation (
    only_row   boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    breaks     int         NOT NULL,
    checked_at timestamptz NOT NULL
);
INSERT INTO last_reconciliation (breaks, checked_at) VALUES (0, 'epoch');

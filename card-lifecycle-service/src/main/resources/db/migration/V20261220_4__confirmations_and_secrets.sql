CREATE TABLE challenges (
    id               text COLLATE "C" PRIMARY KEY,
    customer_id      text COLLATE "C" NOT NULL REFERENCES customers,
    method           text        NOT NULL,
    purpose          text        NOT NULL,
    subject          text        NOT NULL,
    summary          text        NOT NULL,
    source           text        NOT NULL,
    sms_to           text,
    code             text,
    sent             boolean     NOT NULL DEFAULT false,
    status           text        NOT NULL,
    attempts_left    int         NOT NULL CHECK (attempts_left >= 0),
    token_hash       text UNIQUE,
    token_uses       text[]      NOT NULL DEFAULT '{}',
    token_expires_at timestamptz,
    created_at       timestamptz NOT NULL,
    expires_at       timestamptz NOT NULL
);
CREATE INDEX ON challenges (customer_id, created_at);
CREATE INDEX ON challenges (sms_to, created_at) WHERE sms_to IS NOT NULL;
CREATE INDEX ON challenges (created_at);

CREATE TABLE change_requests (
    id          text COLLATE "C" PRIMARY KEY,
    customer_id text COLLATE "C" NOT NULL REFERENCES customers,
    action      text        NOT NULL,
    summary     text        NOT NULL,
    details     text        NOT NULL,
    status      text        NOT NULL,
    problem     json,
    version     bigint      NOT NULL DEFAULT 1,
    created_at  timestamptz NOT NULL DEFAULT now(),
    expires_at  timestamptz NOT NULL
);
CREATE INDEX ON change_requests (customer_id, id);
CREATE INDEX ON change_requests (status, id);

CREATE TABLE devices (
    id          text COLLATE "C" PRIMARY KEY,
    customer_id text COLLATE "C" NOT NULL REFERENCES customers,
    name        text        NOT NULL,
    status      text        NOT NULL,
    keys        json        NOT NULL,
    created_at  timestamptz NOT NULL,
    deleted_at  timestamptz
);
CREATE INDEX ON devices (customer_id, id);

-- What each device has signed outside a challenge. It is kept for good, because such a signature has no expiry.
CREATE TABLE device_signatures (
    customer_id  text COLLATE "C" REFERENCES customers,
    message_hash text,
    PRIMARY KEY (customer_id, message_hash)
);

CREATE TABLE secrets_sessions (
    id          text COLLATE "C" PRIMARY KEY,
    customer_id text COLLATE "C" NOT NULL REFERENCES customers,
    key         text        NOT NULL,
    created_at  timestamptz NOT NULL
);
CREATE INDEX ON secrets_sessions (customer_id);
CREATE INDEX ON secrets_sessions (created_at);

CREATE TABLE pin_keys (
    id              text COLLATE "C" PRIMARY KEY,
    key             text        NOT NULL,
    published_until timestamptz NOT NULL
);

-- The PINs' JWEs that have been used, by their tags. They go with their keys.
CREATE TABLE spent_pins (
    key_id text COLLATE "C" REFERENCES pin_keys ON DELETE CASCADE,
    tag    text,
    PRIMARY KEY (key_id, tag)
);

CREATE TABLE secret_accesses (
    id        text COLLATE "C" PRIMARY KEY,
    card_id   text COLLATE "C" NOT NULL REFERENCES cards,
    kind      text        NOT NULL,
    secrets   json        NOT NULL,
    caller    text        NOT NULL,
    proven_by text        NOT NULL,
    at        timestamptz NOT NULL
);
CREATE INDEX ON secret_accesses (card_id, id);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON secret_accesses EXECUTE FUNCTION refuse_change();

CREATE TABLE three_ds_challenges (
    id                  text COLLATE "C" PRIMARY KEY,
    card_id             text COLLATE "C" NOT NULL REFERENCES cards,
    issuer              text        NOT NULL,
    issuer_challenge_id text        NOT NULL,
    change_request_id   text,
    status              text        NOT NULL,
    amount_cents        bigint      NOT NULL,
    currency            text        NOT NULL,
    merchant_name       text,
    created_at          timestamptz NOT NULL,
    expires_at          timestamptz NOT NULL,
    UNIQUE (issuer, issuer_challenge_id)
);
CREATE INDEX ON three_ds_challenges (card_id, id);

ALTER TABLE businesses
    ADD profile         jsonb,
    ADD representatives jsonb  NOT NULL DEFAULT '[]',
    ADD shareholders    jsonb,
    ADD due_diligence   text   NOT NULL DEFAULT 'pending',
    ADD version         bigint NOT NULL DEFAULT 1;

-- The source, or one of its people, owns or represents the dependent.
CREATE TABLE business_links (
    source_id    text COLLATE "C" REFERENCES businesses,
    dependent_id text COLLATE "C" REFERENCES businesses,
    PRIMARY KEY (source_id, dependent_id)
);
CREATE INDEX ON business_links (dependent_id);

CREATE TABLE people (
    id            text COLLATE "C" PRIMARY KEY,
    business_id   text COLLATE "C" NOT NULL REFERENCES businesses,
    customer_id   text COLLATE "C" REFERENCES customers,
    sealed        text        NOT NULL,
    fingerprint   text        NOT NULL,
    due_diligence text        NOT NULL,
    created_at    timestamptz NOT NULL,
    UNIQUE (fingerprint, business_id),
    UNIQUE (business_id, customer_id)
);
CREATE INDEX ON people (business_id, id);

CREATE TABLE business_roles (
    business_id text COLLATE "C" REFERENCES businesses,
    kind        text,
    person_id   text COLLATE "C" REFERENCES people,
    customer_id text COLLATE "C" NOT NULL,
    created_at  timestamptz NOT NULL,
    PRIMARY KEY (business_id, kind, person_id)
);
CREATE INDEX ON business_roles (business_id, customer_id);

CREATE TABLE documents (
    id            text COLLATE "C" PRIMARY KEY,
    business_id   text COLLATE "C" NOT NULL REFERENCES businesses,
    type          text        NOT NULL,
    file_name     text,
    media_type    text        NOT NULL,
    bytes         int         NOT NULL,
    sha256        text        NOT NULL,
    from_register boolean     NOT NULL,
    created_at    timestamptz NOT NULL
);
CREATE INDEX ON documents (business_id, id);

CREATE TABLE document_parts (
    document_id text COLLATE "C" REFERENCES documents,
    position    int,
    sealed      bytea NOT NULL,
    PRIMARY KEY (document_id, position)
);

CREATE TABLE tax_identifications (
    id                 text COLLATE "C" PRIMARY KEY,
    business_id        text COLLATE "C" NOT NULL REFERENCES businesses,
    person_id          text COLLATE "C" REFERENCES people,
    subject_id         text COLLATE "C" GENERATED ALWAYS AS (coalesce(person_id, business_id)) STORED,
    country            text        NOT NULL,
    number             text,
    type               text,
    reason_no_number   text,
    reason_description text,
    is_primary         boolean     NOT NULL,
    created_at         timestamptz NOT NULL,
    UNIQUE (subject_id, country)
);
CREATE INDEX ON tax_identifications (business_id, id);

CREATE TABLE person_identifications (
    id               text COLLATE "C" PRIMARY KEY,
    business_id      text COLLATE "C" NOT NULL,
    person_id        text COLLATE "C" NOT NULL REFERENCES people,
    method           text        NOT NULL,
    language         text        NOT NULL,
    status           text        NOT NULL,
    url              text,
    reason           text,
    document_country text,
    by_reviewer      boolean     NOT NULL,
    version          bigint      NOT NULL,
    created_at       timestamptz NOT NULL,
    expires_at       timestamptz NOT NULL
);
CREATE INDEX ON person_identifications (person_id, id);

CREATE TABLE business_identifications (
    id                  text COLLATE "C" PRIMARY KEY,
    business_id         text COLLATE "C" NOT NULL REFERENCES businesses,
    status              text        NOT NULL,
    legal_status        text        NOT NULL,
    legal_reason        text,
    questions           jsonb       NOT NULL,
    requested_documents jsonb       NOT NULL,
    requested_at        timestamptz,
    register_answered   boolean     NOT NULL,
    reviewed_digest     text,
    version             bigint      NOT NULL,
    created_at          timestamptz NOT NULL
);
CREATE INDEX ON business_identifications (business_id, id);

-- What ledger-service was last told of each business.
CREATE TABLE told_standings (
    id       text COLLATE "C" PRIMARY KEY REFERENCES businesses,
    standing jsonb NOT NULL
);

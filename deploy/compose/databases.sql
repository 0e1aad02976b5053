CREATE DATABASE credit_service;
CREATE DATABASE chain_executor;
CREATE DATABASE card_lifecycle_service;
CREATE DATABASE ledger_service;

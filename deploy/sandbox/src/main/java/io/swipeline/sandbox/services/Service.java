package io.swipeline.sandbox.services;

import io.swipeline.sandbox.processes.Commands;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

public enum Service {
    AUTH_GATEWAY("auth-gateway", "/webhooks"),
    CREDIT_SERVICE("credit-service", "/v1/transactions /v1/credit-lines /v1/controls /v1/fraud-cases"),
    CHAIN_EXECUTOR("chain-executor", "/v1/chain"),
    CARD_LIFECYCLE_SERVICE(
            "card-lifecycle-service",
            "/v1/customers /v1/businesses /v1/sessions /v1/cards /v1/encryption /v1/devices /v1/confirmations"
                    + " /v1/deposits /v1/withdrawals /v1/webhook-subscriptions /openapi.json /docs /console"),
    LEDGER_SERVICE(
            "ledger-service",
            "/v1/ledger /v1/reconciliation /v1/accounts /v1/bank-files /v1/credit-applications /v1/bills");

    private final String id;
    private final String prefixes;

    Service(String id, String prefixes) {
        this.id = id;
        this.prefixes = prefixes;
    }

    public String id() {
        return id;
    }

    public List<String> prefixes() {
        return List.of(prefixes.split(" "));
    }

    public boolean hasDatabase() {
        return this != AUTH_GATEWAY;
    }

    public String database() {
        return id.replace('-', '_');
    }

    public List<String> command(Path home) {
        Path packaged = home.resolve("services").resolve(id);
        Path folder = Files.isDirectory(packaged) ? packaged : home.resolve(id).resolve("target/quarkus-app");
        return Commands.java(256, "-jar", folder.resolve("quarkus-run.jar").toString());
    }
}

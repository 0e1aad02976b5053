package io.swipeline.sandbox.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.AccountId;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Movement;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;

/** Uses one cash account while faults come and go. Each call is sent, under one key, until it has an answer. */
record Depositor(Parts parts, Cardholder holder, AccountId id) {
    static final Duration PATIENCE = Duration.ofMinutes(3);

    record Amount(long amountCents) {}

    record Payment(String recipientName, String recipientIban, long amountCents) {
        static Payment toStranger(long cents) {
            return new Payment(Bank.STRANGER.name(), Bank.STRANGER.iban(), cents);
        }
    }

    String path() {
        return "/v1/accounts/" + id;
    }

    JsonNode get(String route) {
        return insist(() -> parts.api().get(path() + route).expect(200));
    }

    Reply post(String route, Object body) {
        return post(parts.api(), path() + route, body);
    }

    /** The bank tells of it twice, in a notification and in a statement. */
    void payIn(String sender, long cents) {
        List<Movement> entry = List.of(Movement.payIn(
                new Movement.Party(sender, Bank.STRANGER.iban()),
                get("").get("iban").asText(),
                cents,
                "Chaos"));
        insist(() -> parts.bank().deliver(Bank.camt(false, entry)));
        insist(() -> parts.bank().deliver(Bank.camt(true, entry)));
    }

    /** Returns whether it was taken, and went through once the holder had confirmed it. */
    boolean order(String route, Record order) {
        Reply asked = post(route, order);
        return asked.status() == 202
                && insist(() -> parts.savers()
                                .confirm(asked.json().get("changeRequestId").asText(), holder.walletKey()))
                        .get("status")
                        .asText()
                        .equals("completed");
    }

    static Reply post(Http caller, String path, Object body) {
        Http keyed = caller.with("Idempotency-Key", UUID.randomUUID().toString());
        return answered(() -> keyed.post(path, body));
    }

    static Reply answered(Supplier<Reply> call) {
        return insist(() -> {
            Reply reply = call.get();
            if (reply.status() >= 500) {
                throw new SandboxException(reply.request() + " is not answering");
            }
            return reply;
        });
    }

    static <T> T insist(Supplier<T> step) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (true) {
            try {
                return step.get();
            } catch (SandboxException | UncheckedIOException e) {
                if (Instant.now().isAfter(deadline)) {
                    throw e;
                }
                Waiting.sleep(Duration.ofSeconds(1));
            }
        }
    }
}

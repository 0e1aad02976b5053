package io.swipeline.sandbox.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Movement;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.stripe.StripeStandIn;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Pay-ins, top-ups, fees and transfers on cash accounts. Each is sent until it has an answer, and the model goes by that
 * answer alone.
 */
final class Banking {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Parts parts;
    private final Cardholder holder;
    private final Model model;
    private final Random random;
    private final Http keyed;
    private final String path;

    private record Amount(long amountCents) {}

    private record Fee(String type, long amountCents) {}

    private record Transfer(String recipientName, String recipientIban, long amountCents) {}

    Banking(Parts parts, Cardholder holder, Model model, long seed) {
        this.parts = parts;
        this.holder = holder;
        this.model = model;
        this.random = new Random(seed);
        this.keyed = parts.api().with("Idempotency-Key", UUID.randomUUID().toString());
        this.path = "/v1/accounts/" + holder.accountId();
    }

    /** Money goes out more readily than it comes in, so that an account is often near its floor. */
    void anything() {
        long cents = random.nextLong(50, 10_000);
        switch (random.nextInt(8)) {
            case 0, 1 -> payIn(cents * 3);
            case 2 -> topUp(cents);
            case 3, 4 ->
                model.pay(holder, post("/fees", new Fee("charge_card", cents)).status() == 201 ? -cents : 0);
            case 5, 6 -> transfer(cents);
            default ->
                insist(() -> {
                    parts.clock().advance(Duration.ofHours(7));
                    return parts.bank().run();
                });
        }
    }

    private void payIn(long cents) {
        List<Movement> entry = List.of(Movement.payIn(
                Bank.STRANGER,
                insist(() -> parts.api().get(path).expect(200)).get("iban").asText(),
                cents,
                "Chaos"));
        insist(() -> parts.bank().deliver(Bank.camt(false, entry)));
        insist(() -> parts.bank().deliver(Bank.camt(true, entry)));
        model.pay(holder, cents);
    }

    /** It may expire as the clock jumps, so it is the acquirer who says whether the card was charged. */
    private void topUp(long cents) {
        JsonNode started = post("/top-ups", new Amount(cents)).json();
        if (started.has("clientSecret")) {
            StripeStandIn stripe = parts.providers().stripe();
            String intent = started.at("/topUp/paymentIntentId").asText();
            Waiting.until("a top-up to end", PATIENCE, () -> {
                if (stripe.statusOf(intent).equals("requires_payment_method")) {
                    try {
                        stripe.pay(started.get("clientSecret").asText(), false);
                    } catch (ProblemException justCanceled) {
                        return false;
                    }
                }
                return stripe.statusOf(intent).matches("succeeded|canceled");
            });
            model.pay(holder, stripe.statusOf(intent).equals("succeeded") ? cents : 0);
        }
    }

    private void transfer(long cents) {
        Reply asked = post("/transfers", new Transfer(Bank.STRANGER.name(), Bank.STRANGER.iban(), cents));
        if (asked.status() == 202) {
            JsonNode ended = insist(() ->
                    parts.savers().confirm(asked.json().get("changeRequestId").asText(), holder.walletKey()));
            model.pay(holder, ended.get("status").asText().equals("completed") ? -cents : 0);
        }
    }

    private Reply post(String route, Record body) {
        return insist(() -> Optional.of(keyed.post(path + route, body))
                .filter(reply -> reply.status() < 500)
                .orElseThrow(() -> new SandboxException(route + " is not answering")));
    }

    private static <T> T insist(Supplier<T> step) {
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

package io.swipeline.sandbox.chaos;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.chaos.Depositor.Amount;
import io.swipeline.sandbox.chaos.Depositor.Payment;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.stripe.StripeStandIn;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Payments into and out of an account whose card is in use meanwhile. The model goes by their answers alone. */
final class Banking {
    private static final String UNFINISHED = """
        SELECT FROM transfers WHERE account_id IN (%1$s) AND (status IN ('scheduled', 'accepted') OR (status = 'executed' AND NOT settled))
        UNION ALL SELECT FROM standing_orders WHERE account_id IN (%1$s) AND status = 'active'
        UNION ALL SELECT FROM closures WHERE account_id IN (%1$s) AND status = 'in_progress'""";

    private final Parts parts;
    private final Depositor account;
    private final Model model;
    private final Random random;

    private record Fee(String type, long amountCents) {}

    private record Batch(List<Payment> transfers) {}

    private record Seizure(
            long amountCents, String authority, String caseNumber, String creditorName, String creditorIban) {}

    Banking(Parts parts, Cardholder holder, Model model, long seed) {
        this.parts = parts;
        this.account = new Depositor(parts, holder, holder.accountId());
        this.model = model;
        this.random = new Random(seed);
    }

    /** Lets days pass until every order has been made, and the bank has paid or rejected it. */
    static void finish(Parts parts, Model model) {
        String accounts =
                model.cashAccounts().stream().map(id -> "'" + id + "'").collect(Collectors.joining(", "));
        Waiting.until("the last payments to end", Depositor.PATIENCE, () -> {
            // Not whole days, which could land outside the bank's hours every time.
            parts.clock().advance(Duration.ofHours(37));
            Waiting.sleep(Duration.ofMillis(500));
            Depositor.insist(parts.bank()::run);
            return accounts.isEmpty()
                    || parts.postgres()
                            .query(Service.LEDGER_SERVICE.database(), UNFINISHED.formatted(accounts))
                            .isEmpty();
        });
    }

    /** Money goes out more readily than it comes in, so that an account is often near its floor. */
    void anything() {
        long cents = random.nextLong(50, 10_000);
        switch (random.nextInt(16)) {
            case 0, 1, 2 -> {
                account.payIn(Bank.STRANGER.name(), cents * 3);
                pay(cents * 3);
            }
            case 3 -> topUp(cents);
            case 4, 5, 6 -> fee(cents);
            case 7, 8 -> pay(account.order("/transfers", Payment.toStranger(cents)) ? -cents : 0);
            case 9 -> batch(cents);
            case 10 -> giveBack();
            case 11 -> seize(cents);
            case 12, 13 -> new SideAccounts(parts, account.holder(), model).any(random, cents);
            default ->
                Depositor.insist(() -> {
                    parts.clock().advance(Duration.ofHours(7));
                    return parts.bank().run();
                });
        }
    }

    /** It may expire as the clock jumps, so it is the acquirer who says whether the card was charged. */
    private void topUp(long cents) {
        JsonNode started = account.post("/top-ups", new Amount(cents)).json();
        if (started.has("clientSecret")) {
            StripeStandIn stripe = parts.providers().stripe();
            String intent = started.at("/topUp/paymentIntentId").asText();
            Waiting.until("a top-up to end", Depositor.PATIENCE, () -> {
                if (stripe.statusOf(intent).equals("requires_payment_method")) {
                    try {
                        stripe.pay(started.get("clientSecret").asText(), false);
                    } catch (ProblemException justCanceled) {
                        return false;
                    }
                }
                return stripe.statusOf(intent).matches("succeeded|canceled");
            });
            pay(stripe.statusOf(intent).equals("succeeded") ? cents : 0);
        }
    }

    private void fee(long cents) {
        Reply charged = account.post("/fees", new Fee("charge_card", cents));
        if (charged.status() == 201) {
            pay(-cents);
            if (random.nextBoolean()) {
                account.post("/fees/" + charged.json().get("id").asText() + "/refunds", new Amount(cents / 2))
                        .expect(200);
                pay(cents / 2);
            }
        }
    }

    /** The bank rejects its second transfer, which so costs nothing in the end. */
    private void batch(long cents) {
        Batch batch =
                new Batch(List.of(Payment.toStranger(cents), new Payment("Reject", Bank.STRANGER.iban(), cents / 2)));
        pay(account.order("/batches", batch) ? -cents : 0);
    }

    /** The payee's bank returns a transfer that it has had. */
    private void giveBack() {
        account.get("/transfers?kind=order&status=executed")
                .get("data")
                .valueStream()
                .filter(transfer -> transfer.get("settled").asBoolean())
                .findFirst()
                .ifPresent(transfer -> {
                    String id = transfer.get("id").asText();
                    Depositor.insist(() ->
                            parts.bank().giveBack(transfer.get("bankFileId").asText(), id, "AC04"));
                    model.giveBack(
                            account.id(),
                            id,
                            transfer.at("/payment/amountCents").asLong());
                });
    }

    /** It costs what it has paid once it has ended, which depends on whether the next run came before its lifting. */
    private void seize(long cents) {
        Seizure order = new Seizure(cents, "Court", "Chaos", Bank.STRANGER.name(), Bank.STRANGER.iban());
        String seizure = account.path() + "/seizures/"
                + Depositor.post(parts.admin(), account.path() + "/seizures", order)
                        .expect(201)
                        .get("id")
                        .asText();
        if (Depositor.post(parts.admin(), seizure + "/fulfilment", Map.of())
                        .json()
                        .path("paidCents")
                        .asLong()
                == cents) {
            pay(-cents);
        } else {
            pay(-Depositor.answered(() -> parts.admin().delete(seizure))
                    .expect(200)
                    .get("paidCents")
                    .asLong());
        }
    }

    private void pay(long cents) {
        model.pay(account.id(), cents);
    }
}

package io.swipeline.sandbox.chaos;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Money;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Clock;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.cardholders.Savers;
import io.swipeline.sandbox.chaos.Depositor.Amount;
import io.swipeline.sandbox.chaos.Depositor.Payment;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.runtime.Parts;
import java.time.LocalDate;
import java.util.Map;
import java.util.Random;

/** Payments whose outcome comes days later. Each has a new account to itself, so that the model can foresee it. */
record SideAccounts(Parts parts, Cardholder holder, Model model) {
    private static final String NAME = "Side Holder";

    private record Execution(String type, long amountCents) {}

    private record Payout(String referenceAccountId, long amountCents) {}

    private record Timed(String recipientName, String recipientIban, long amountCents, LocalDate executeOn) {}

    private record Recurrence(String frequency, LocalDate firstDate, LocalDate lastDate) {}

    private record Standing(Payment payment, Recurrence recurrence) {}

    private record Reference(String iban) {}

    private record Closure(String reason) {}

    void any(Random random, long cents) {
        int story = random.nextInt(3);
        Reply opened = Depositor.post(
                parts.api(),
                "/v1/accounts",
                Savers.application(holder.customerId(), Money.EUR, story == 0 ? "restricted" : "current", NAME));
        if (opened.json().path("code").asText().equals("limit_reached")) {
            return;
        }
        Depositor account = new Depositor(
                parts, holder, new AccountId(opened.expect(201).get("id").asText()));
        account.payIn(NAME, cents * 3);
        long spent = switch (story) {
            case 0 -> restricted(account, cents);
            case 1 -> orders(account, cents);
            default -> close(account, cents * 3);
        };
        model.pay(account.id(), cents * 3 - spent);
    }

    private static long restricted(Depositor account, long cents) {
        account.payIn(Bank.STRANGER.name(), cents);
        String request = "/transfer-requests/"
                + account.post("/transfer-requests", new Amount(cents))
                        .expect(201)
                        .get("id")
                        .asText();
        account.post(request + "/executions", new Execution("partner_fee", cents / 2))
                .expect(200);
        account.post(request + "/resolution", Map.of()).expect(200);
        String reference = account.get("/reference-accounts").at("/data/0/id").asText();
        return cents / 2 + (account.order("/payouts", new Payout(reference, cents)) ? cents : 0);
    }

    private long orders(Depositor account, long cents) {
        LocalDate day = LocalDate.ofInstant(Depositor.insist(parts.clock()::now), Clock.ZONE)
                .plusDays(2);
        boolean timed = account.order("/transfers", new Timed(Bank.STRANGER.name(), Bank.STRANGER.iban(), cents, day));
        boolean standing = account.order(
                "/standing-orders", new Standing(Payment.toStranger(cents / 2), new Recurrence("weekly", day, day)));
        return (timed ? cents : 0) + (standing ? cents / 2 : 0);
    }

    private static long close(Depositor account, long balance) {
        account.post("/reference-accounts", new Reference(Bank.STRANGER.iban())).expect(201);
        account.post("/closures", new Closure("customer_wish")).expect(201);
        return balance;
    }
}

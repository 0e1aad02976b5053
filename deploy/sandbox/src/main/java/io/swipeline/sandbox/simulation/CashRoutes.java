package io.swipeline.sandbox.simulation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.AccountId;
import io.swipeline.sandbox.bank.Bank;
import io.swipeline.sandbox.bank.Clock;
import io.swipeline.sandbox.bank.Movement;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.cardholders.Savers;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.stripe.StripeStandIn;
import io.swipeline.sandbox.web.Routes;
import io.vertx.ext.web.Router;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Plays the bank, the acquirer and the calendar. */
public record CashRoutes(Savers savers, Bank bank, Clock clock, StripeStandIn stripe, Http api) {
    private static final Duration LONGEST_STEP = Duration.ofDays(800);

    private record NewSaver(
            @Nullable String issuer,
            @Nullable String currency,
            @Nullable String holderName) {}

    private record Outside(
            @Nullable AccountId accountId,
            @Nullable Long amountCents,
            @Nullable String name,
            @Nullable String iban,
            @Nullable String description) {}

    private record Return(
            @Nullable AccountId accountId,
            @Nullable String transferId,
            @Nullable String billId,
            @Nullable String reason) {}

    private record Paying(
            @Nullable String clientSecret, @Nullable Boolean fail) {}

    private record Signer(@Nullable String walletKey) {}

    private record Step(
            @Nullable Long advanceSeconds, @Nullable Instant to) {}

    private record Time(Instant now) {}

    public void addTo(Router router) {
        Routes.serve(router.post("/accounts"), 201, context -> open(Routes.body(context, NewSaver.class)));
        Routes.serve(router.post("/bank/pay-ins"), 200, context -> arrive(Routes.body(context, Outside.class), true));
        Routes.serve(
                router.post("/bank/direct-debits"), 200, context -> arrive(Routes.body(context, Outside.class), false));
        Routes.serve(router.post("/bank/run"), 200, context -> bank.run());
        Routes.serve(router.post("/bank/returns"), 200, context -> giveBack(Routes.body(context, Return.class)));
        Routes.serve(router.post("/stripe/payments"), 200, context -> pay(Routes.body(context, Paying.class)));
        Routes.serve(router.post("/stripe/payouts"), 200, context -> stripe.payOut());
        Routes.serve(router.post("/clock"), 200, context -> move(Routes.body(context, Step.class)));
        Routes.serve(
                router.post("/change-requests/:id/confirmation"),
                200,
                context -> savers.confirm(
                        Routes.id("id", context.pathParam("id")),
                        WalletRoutes.key(Routes.body(context, Signer.class).walletKey())));
    }

    private Cardholder open(NewSaver asked) {
        String currency = requireNonNullElse(asked.currency(), "EUR");
        if (!currency.matches("(?i)EUR|USD")) {
            throw Problem.invalidField("currency", "must be EUR or USD").exception();
        }
        return savers.create(
                SandboxRoutes.issuer(requireNonNullElse(asked.issuer(), "basic")),
                currency,
                requireNonNullElse(asked.holderName(), "Sandbox Holder"));
    }

    private JsonNode arrive(Outside asked, boolean payIn) {
        JsonNode account = api.get("/v1/accounts/" + Routes.required("accountId", asked.accountId()))
                .json();
        if (!account.hasNonNull("iban")) {
            throw Problem.invalidField("accountId", "names no account in euros").exception();
        }
        Movement.Party other = new Movement.Party(
                requireNonNullElse(asked.name(), account.get("holderName").asText()),
                requireNonNullElse(asked.iban(), Bank.STRANGER.iban()));
        long cents = Routes.cents("amountCents", asked.amountCents());
        String text = requireNonNullElse(asked.description(), "");
        return bank.notifyOf(
                payIn
                        ? Movement.payIn(other, account.get("iban").asText(), cents, text)
                        : Movement.directDebit(account.get("iban").asText(), other, cents, text));
    }

    private JsonNode giveBack(Return asked) {
        if (asked.billId() != null) {
            JsonNode debit = api.get("/v1/bills/" + Routes.id("billId", asked.billId()))
                    .json()
                    .path("directDebits")
                    .valueStream()
                    .reduce((earlier, later) -> later)
                    .orElseThrow(Problem.invalidField("billId", "names no bill that has a direct debit")::exception);
            return bank.giveBack(
                    debit.get("bankFileId").asText(),
                    debit.get("id").asText(),
                    requireNonNullElse(asked.reason(), "AM04"));
        }
        JsonNode transfer = api.get("/v1/accounts/" + Routes.required("accountId", asked.accountId()) + "/transfers/"
                        + Routes.id("transferId", asked.transferId()))
                .json();
        if (!transfer.hasNonNull("bankFileId")) {
            throw Problem.invalidField("transferId", "names no transfer of this account that has been executed")
                    .exception();
        }
        return bank.giveBack(
                transfer.get("bankFileId").asText(),
                transfer.get("id").asText(),
                requireNonNullElse(asked.reason(), "AC04"));
    }

    private JsonNode pay(Paying asked) {
        return stripe.pay(Routes.required("clientSecret", asked.clientSecret()), Boolean.TRUE.equals(asked.fail()));
    }

    private Time move(Step asked) {
        Duration by = asked.to() == null
                ? Duration.ofSeconds(requireNonNullElse(asked.advanceSeconds(), 0L))
                : Duration.between(clock.now(), asked.to()).plusSeconds(1);
        if (by.isNegative() || by.compareTo(LONGEST_STEP) > 0) {
            throw Problem.invalidField(
                            asked.to() == null ? "advanceSeconds" : "to",
                            "must take the clock forward, by at most " + LONGEST_STEP.toDays() + " days")
                    .exception();
        }
        return new Time(clock.advance(by));
    }
}

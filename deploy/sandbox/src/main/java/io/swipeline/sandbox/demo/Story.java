package io.swipeline.sandbox.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import java.io.PrintStream;
import java.math.RoundingMode;
import java.time.Duration;

/** One cardholder's evening. Every figure is read back from the chain or the API, and a wrong one stops the story. */
public final class Story {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int FEE_BPS = 50;

    private final Parts parts;
    private final PrintStream out;
    private final Issuer issuer;
    private final Cardholder holder;

    public Story(Parts parts, PrintStream out) {
        this.parts = parts;
        this.out = out;
        this.issuer = parts.issuer("basic");
        this.holder = parts.cardholders().create("basic", 100_000, FundingMode.DRAW_FIRST);
    }

    public void tell() {
        out.printf(
                "%n1. A cardholder locks %s USDC as collateral, and gets a card.%n",
                text(parts.hub().position(holder.wallet()).collateral()));

        Sale dinner = Sale.open("basic", holder.issuerCardId(), "Harbour Bistro");
        Hook swipe = issuer.request(dinner, 4_200);
        Reply approval = issuer.send(swipe);
        check(issuer.approves(approval), "The swipe was declined: " + approval.text());
        out.printf("2. A $42.00 dinner is approved in %d ms.%n", approval.took().toMillis());
        out.printf("     Transaction %s%n", approval.json().path("txHash").asText());
        out.printf("     Debt on chain: %s USDC, with the 0.5%% fee.%n", debtOf(Usdc.centsWithFee(4_200, FEE_BPS)));

        Reply retry = issuer.send(swipe);
        check(retry.json().equals(approval.json()), "The retry got another answer: " + retry.text());
        out.printf(
                "3. The issuer asks again and gets the same answer. Debt: still %s.%n",
                debtOf(Usdc.centsWithFee(4_200, FEE_BPS)));

        Reply refusal = issuer.send(issuer.request(Sale.open("basic", holder.issuerCardId(), "Piano Shop"), 95_000));
        String reason = refusal.json().path("reason").asText();
        check(reason.equals("insufficient_credit"), "The swipe beyond the limit got " + refusal.text());
        out.printf(
                "4. A $950.00 piano is declined in %d ms: %s.%n", refusal.took().toMillis(), reason);

        issuer.deliver(issuer.capture(dinner, 5_000, true));
        Usdc tipped = Usdc.centsWithFee(5_000, FEE_BPS);
        out.printf("5. The dinner is captured with an $8.00 tip. Only the tip is drawn. Debt: %s.%n", debtOf(tipped));

        issuer.deliver(issuer.refund(dinner, 1_200));
        Usdc refunded = tipped.minus(Usdc.ofCents(1_200));
        out.printf("6. The bistro refunds $12.00, which the treasury repays to the hub. Debt: %s.%n", debtOf(refunded));

        out.println("7. The ledger shows each step:");
        showLedger(refunded);
        JsonNode reconciliation = parts.api().get("/v1/reconciliation").expect(200);
        check(reconciliation.get("balanced").asBoolean(), "The books do not reconcile: " + reconciliation);
        out.printf("8. The books match the chain through block %s.%n", reconciliation.get("throughBlock"));
    }

    private void showLedger(Usdc debt) {
        Waiting.until("the ledger to catch up", PATIENCE, () -> {
            JsonNode line = parts.api()
                    .get("/v1/ledger/balances?ledgerAccount=" + holder.accountId() + ":credit-line")
                    .expect(200);
            return line.at("/data/0/amountUnits").asLong() == -debt.units()
                    && parts.api()
                            .get("/v1/reconciliation")
                            .json()
                            .path("inFlight")
                            .isEmpty();
        });
        JsonNode entries = parts.api()
                .get("/v1/ledger/entries?accountId=" + holder.accountId())
                .expect(200)
                .get("data");
        for (int i = entries.size() - 1; i >= 0; i--) {
            for (JsonNode posting : entries.get(i).get("postings")) {
                long units = posting.get("amountUnits").asLong();
                String asset = posting.get("asset").asText();
                out.printf(
                        "     %-9s %6s %-4s  %-22s -> %s%n",
                        posting.get("purpose").asText(),
                        text(asset.equals(Money.USD) ? Usdc.ofCents(units) : new Usdc(units)),
                        asset,
                        shortened(posting.get("source")),
                        shortened(posting.get("destination")));
            }
        }
    }

    private String shortened(JsonNode ledgerAccount) {
        return ledgerAccount.asText().replace(holder.accountId().value(), "cardholder");
    }

    private String debtOf(Usdc expected) {
        Waiting.until(
                "a debt of " + text(expected) + " on chain",
                PATIENCE,
                () -> parts.hub().position(holder.wallet()).debt().equals(expected));
        return text(expected);
    }

    private static String text(Usdc amount) {
        return amount.tokens()
                .setScale(Math.max(2, amount.tokens().scale()), RoundingMode.UNNECESSARY)
                .toPlainString();
    }

    private static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new SandboxException(otherwise);
        }
    }
}

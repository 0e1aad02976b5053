package io.swipeline.sandbox.stripe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/**
 * A PaymentIntent.
 *
 * @param saves whether its card is to be kept
 * @param attempts how often someone has tried to pay it
 */
record Intent(
        String id,
        String secret,
        String customer,
        long amount,
        String currency,
        boolean saves,
        String status,
        int attempts,
        boolean failed,
        @Nullable String payout) {

    Intent tried(boolean fails) {
        return new Intent(
                id,
                secret,
                customer,
                amount,
                currency,
                saves,
                fails ? "requires_payment_method" : "requires_capture",
                attempts + 1,
                fails,
                payout);
    }

    Intent in(String next, @Nullable String paidIn) {
        return new Intent(id, secret, customer, amount, currency, saves, next, attempts, false, paidIn);
    }

    ObjectNode json() {
        ObjectNode json = StripeStandIn.object("payment_intent", id)
                .put("client_secret", secret)
                .put("customer", customer)
                .put("amount", amount)
                .put("currency", currency)
                .put("status", status)
                .put("amount_received", status.equals("succeeded") ? amount : 0)
                .put("latest_charge", attempts == 0 ? null : "ch_" + attempts + id);
        if (failed) {
            json.putObject("last_payment_error").put("code", "card_declined").put("decline_code", "insufficient_funds");
        }
        return json;
    }

    /** Stripe keeps 1.5%. */
    ObjectNode balanceTransaction() {
        return StripeStandIn.object("balance_transaction", "txn_" + id)
                .put("amount", amount)
                .put("fee", amount * 15 / 1_000)
                .put("currency", currency)
                .set(
                        "source",
                        StripeStandIn.object("charge", "ch_" + attempts + id)
                                .put("payment_intent", id)
                                .put("currency", currency));
    }
}

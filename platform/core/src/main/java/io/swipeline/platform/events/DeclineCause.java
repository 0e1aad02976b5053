package io.swipeline.platform.events;

import io.swipeline.platform.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * One of the things that stood in a request's way.
 *
 * @param code the {@code type}, or for a limit a finer word such as {@code card_present_amount_limit_reached_daily}
 * @param id of the control or the fraud rule, if it was one
 * @param message fit to show the cardholder
 */
public record DeclineCause(
        DeclineReason type, String code, @Nullable String id, String message) {

    public static DeclineCause of(DeclineReason reason, @Nullable String id) {
        return new DeclineCause(reason, Json.name(reason), id, message(reason));
    }

    private static String message(DeclineReason reason) {
        return switch (reason) {
            case CARD_INACTIVE -> "This card is not active. Activate or unlock it, and try again.";
            case CARD_EXPIRED -> "This card has expired. Use the one that replaced it.";
            case UNKNOWN_CARD, CARD_BLOCKED, ACCOUNT_INACTIVE -> "This card cannot be used. Contact us to learn more.";
            case INSUFFICIENT_CREDIT, LOW_HEALTH_FACTOR ->
                "You do not have enough credit for this. Add collateral or repay, and try again.";
            case INSUFFICIENT_FUNDS -> "You do not have enough money for this. Add some, and try again.";
            case PAYMENT_OVERDUE -> "Your payment is overdue. Repay it, and try again.";
            case POLICY_REFUSED -> "Your wallet's policy does not allow this purchase.";
            case DELEGATION_MISSING -> "Your wallet does not let this card draw on your credit.";
            case SHORTFALL_OUTSTANDING -> "An earlier purchase is still unpaid. Add collateral, and try again.";
            case UNSUPPORTED_CURRENCY -> "This card cannot pay in that currency.";
            case LIST_CONTROL -> "This card cannot be used for this purchase.";
            case SPENDING_LIMIT -> "This purchase would go over a spending limit.";
            case FRAUD_SUSPECTED -> "We stopped this purchase to protect you. If it was you, tell us, and try again.";
            case REQUEST_CONFLICT, TRANSACTION_CLOSED ->
                "The merchant's terminal had a problem. Ask them to start again.";
            case INTERNAL_ERROR -> "Something went wrong on our side. Please try again.";
        };
    }
}

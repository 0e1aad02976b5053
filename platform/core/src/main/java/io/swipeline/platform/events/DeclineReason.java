package io.swipeline.platform.events;

public enum DeclineReason {
    UNKNOWN_CARD,
    CARD_INACTIVE,
    /** It is blocked, or was reported lost, stolen or misused. */
    CARD_BLOCKED,
    CARD_EXPIRED,
    /** The customer is suspended, or the cash account is blocked. */
    ACCOUNT_INACTIVE,
    INSUFFICIENT_CREDIT,
    LOW_HEALTH_FACTOR,
    /** An account that spends its own money has too little. */
    INSUFFICIENT_FUNDS,
    PAYMENT_OVERDUE,
    /** The wallet's policy on the operator contract does not allow the draw. */
    POLICY_REFUSED,
    /** The wallet does not let Swipeline draw to the settlement address. */
    DELEGATION_MISSING,
    /** An earlier capture on the account has not been collected. */
    SHORTFALL_OUTSTANDING,
    UNSUPPORTED_CURRENCY,
    LIST_CONTROL,
    SPENDING_LIMIT,
    FRAUD_SUSPECTED,
    /** The request's id was used before, with another card or amount. */
    REQUEST_CONFLICT,
    /** The issuer has already declined, captured or expired the purchase that the request would raise. */
    TRANSACTION_CLOSED,
    /** We could not decide or draw in time. The cardholder is not at fault. */
    INTERNAL_ERROR
}

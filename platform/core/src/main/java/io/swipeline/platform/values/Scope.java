package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a customer's token may do. */
public enum Scope {
    CUSTOMERS_READ,
    CUSTOMERS_WRITE,
    KYC_READ,
    KYC_WRITE,
    AGREEMENTS_READ,
    AGREEMENTS_WRITE,
    CARDS_READ,
    CARDS_WRITE,
    CARDS_SECRETS_READ,
    CARDS_SECRETS_WRITE,
    ENCRYPTION_READ,
    ENCRYPTION_WRITE,
    DEVICES_READ,
    DEVICES_WRITE,
    CONFIRMATIONS_READ,
    CONFIRMATIONS_WRITE,
    TRANSACTIONS_READ,
    CREDIT_READ,
    CREDIT_WRITE,
    DEPOSITS_READ,
    DEPOSITS_WRITE,
    WITHDRAWALS_READ,
    WITHDRAWALS_WRITE,
    ACCOUNTS_READ,
    ACCOUNTS_WRITE,
    CONTROLS_READ,
    CONTROLS_WRITE,
    FRAUD_READ,
    FRAUD_WRITE;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }
}

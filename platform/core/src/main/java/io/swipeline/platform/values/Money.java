package io.swipeline.platform.values;

import java.util.Currency;

/** An amount in the minor unit of an ISO 4217 currency: cents for dollars, whole yen for yen. */
public record Money(long amountCents, String currency) {
    public static final String USD = "USD";
    public static final String EUR = "EUR";

    /** One billion dollars: far above any purchase, and far enough below a long's range for sums of units. */
    public static final long MAX_CENTS = 100_000_000_000L;

    public static Money usd(long cents) {
        return new Money(cents, USD);
    }

    /** The digits of a currency's minor unit. One that we do not know has two. */
    public static int decimals(String currency) {
        try {
            int digits = Currency.getInstance(currency).getDefaultFractionDigits();
            return digits < 0 ? 2 : digits;
        } catch (IllegalArgumentException unknown) {
            return 2;
        }
    }
}

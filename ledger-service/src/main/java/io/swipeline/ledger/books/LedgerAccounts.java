package io.swipeline.ledger.books;

import io.swipeline.platform.values.AccountId;

/** The chart of accounts. A balance is what came in less what went out, so a debt is negative. */
public final class LedgerAccounts {
    /** USDC that draws delivered. */
    public static final String SETTLEMENT = "program:settlement";
    /** USDC that the program paid for returns. */
    public static final String TREASURY = "program:treasury";
    /** USDC that was drawn and did not arrive. */
    public static final String UNDELIVERED = "program:undelivered";

    public static final String HUB_FEES = "hub:fees";
    public static final String HUB_INTEREST = "hub:interest";
    /** The other side of all cardholders' collateral. */
    public static final String HUB_COLLATERAL = "hub:collateral";
    /** Wallets that we know nothing of: those that deposit, are withdrawn to, repay, liquidate or are lent to. */
    public static final String OUTSIDE = "chain:outside";
    /** The other side of all cardholders' holds. */
    public static final String ISSUER_HOLDS = "issuer:holds";
    /** What issuers captured, less what they refunded. */
    public static final String ISSUER_CLEARING = "issuer:clearing";

    private LedgerAccounts() {}

    public static String creditLine(AccountId account) {
        return account + ":credit-line";
    }

    /** What the hub values it at, in cents. */
    public static String collateral(AccountId account) {
        return account + ":collateral";
    }

    /** USDC at the issuer. */
    public static String deposit(AccountId account) {
        return account + ":deposit";
    }

    public static String wallet(AccountId account) {
        return account + ":wallet";
    }

    /** A return passes through here on its way to the credit line or the wallet. It is zero after every entry. */
    public static String returns(AccountId account) {
        return account + ":returns";
    }

    public static String holds(AccountId account) {
        return account + ":holds";
    }

    public static String purchases(AccountId account) {
        return account + ":purchases";
    }
}

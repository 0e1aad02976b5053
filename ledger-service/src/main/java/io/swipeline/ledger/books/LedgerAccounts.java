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

    /** The program's account at its bank. Money there is owed to someone, so it is below zero. */
    public static final String BANK = "bank:account";
    /** Transfers that are executed, and that the bank has not booked yet. */
    public static final String BANK_OUTGOING = "bank:outgoing";

    public static final String BANK_SUSPENSE = "bank:suspense";
    /** Top-ups that are credited, and that the acquirer has not paid out yet. */
    public static final String ACQUIRER_RECEIVABLE = "acquirer:receivable";

    public static final String ACQUIRER_PAID = "acquirer:paid";
    public static final String ACQUIRER_FEES = "acquirer:fees";
    public static final String FEE_SETTLEMENT = "program:fee-settlement";
    public static final String INTEREST = "program:interest";
    public static final String BILLING = "program:billing";
    /** What the program must pay on by hand. */
    public static final String PAYABLE = "program:payable";

    /** Stands as the account of an entry that is about no customer's. */
    public static final AccountId PROGRAM = new AccountId("acct_program");

    /** Of entries that are no booking on a cash account. */
    public enum Purpose {
        BANK_SETTLEMENT,
        REJECTED_PAY_IN,
        UNMATCHED,
        ACQUIRER_PAYOUT,
        ACQUIRER_FEE,
        FEE_SWEEP
    }

    private LedgerAccounts() {}

    public static String cash(AccountId account) {
        return account + ":cash";
    }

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

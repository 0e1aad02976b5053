package io.swipeline.ledger.accounts;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Origin;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stop on money going out, coming in, or both. What an issuer or the bank tells us of is booked all the same. */
public record Block(
        String id,
        AccountId accountId,
        Stops stops,
        Reason reason,
        @Nullable String note,
        Origin origin,
        Instant createdAt)
        implements Owned {
    public static final Shelf<Block> SHELF = new Shelf<>(Block.class, "blocks", "blk", "block");

    public enum Stops {
        DEBITS,
        CREDITS,
        ALL
    }

    public enum Reason {
        CUSTOMER_WISH,
        SECURITY,
        /** Only the admin key can set this, and those after it. */
        COMPLIANCE,
        FAILED_CLOSURE,
        DUNNING,
        MISSING_TAX_INFORMATION,
        /** Its business was refused after the account was opened. */
        FAILED_CHECK
    }

    /** Whether someone above {@code asker} has stopped its debits, or compliance anything. Its money then stays, even through a closure. */
    public static boolean freezes(Tx tx, AccountId account, Origin asker) {
        return SHELF.where(tx, "account_id = ?", account).stream()
                .anyMatch(block -> !block.origin().yieldsTo(asker)
                        && (block.stops() != Stops.CREDITS || block.reason() == Reason.COMPLIANCE));
    }

    /** Stops the account's debits for a reason of our own, for as long as that holds. */
    public static void keep(Till till, AccountId account, Reason reason, boolean holds) {
        if (holds
                == SHELF.where(till.tx(), "account_id = ? AND reason = ?", account, reason)
                        .isEmpty()) {
            till.tx().run("DELETE FROM blocks WHERE account_id = ? AND reason = ?", account, reason);
            if (holds) {
                SHELF.add(
                        till.tx(),
                        new Block(
                                SHELF.nextId(),
                                account,
                                Stops.DEBITS,
                                reason,
                                null,
                                Origin.ADMIN,
                                till.now().instant()));
            }
            apply(till, account);
        }
    }

    /** Call after adding or removing one. */
    public static void apply(Till till, AccountId account) {
        String any = "EXISTS (SELECT FROM blocks WHERE account_id = accounts.id AND stops <> ?)";
        till.update(account, "debits_blocked = " + any + ", credits_blocked = " + any, Stops.CREDITS, Stops.DEBITS);
    }
}

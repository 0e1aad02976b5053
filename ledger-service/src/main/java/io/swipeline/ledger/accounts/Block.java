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
        FAILED_CLOSURE
    }

    /** Whether someone above {@code asker} has stopped its debits, or compliance anything. Its money then stays, even through a closure. */
    public static boolean freezes(Tx tx, AccountId account, Origin asker) {
        return SHELF.where(tx, "account_id = ?", account).stream()
                .anyMatch(block -> !block.origin().yieldsTo(asker)
                        && (block.stops() != Stops.CREDITS || block.reason() == Reason.COMPLIANCE));
    }

    /** Call after adding or removing one. */
    public static void apply(Till till, AccountId account) {
        String any = "EXISTS (SELECT FROM blocks WHERE account_id = accounts.id AND stops <> ?)";
        till.update(account, "debits_blocked = " + any + ", credits_blocked = " + any, Stops.CREDITS, Stops.DEBITS);
    }
}

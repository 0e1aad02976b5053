package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import org.jspecify.annotations.Nullable;

/**
 * Money on its way out of a customer's deposit contract. The higher {@code version} is the newer.
 *
 * @param transfer set once it is confirmed
 * @param relayStatus set if a swap provider takes it further
 */
public record WithdrawalChanged(
        String withdrawalId,
        AccountId accountId,
        Status status,
        long amountCents,
        @Nullable DepositTransfer transfer,
        @Nullable SwapStatus relayStatus,
        long version)
        implements AccountMessage {

    public enum Status {
        /** The issuer has not signed yet. */
        PENDING,
        READY,
        SUBMITTED,
        CONFIRMED,
        /** Its signature ran out unused. */
        EXPIRED,
        /** The issuer would not sign. */
        FAILED
    }
}

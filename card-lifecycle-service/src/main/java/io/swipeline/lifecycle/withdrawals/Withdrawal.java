package io.swipeline.lifecycle.withdrawals;

import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.lifecycle.swaps.SwapProvider;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.chain.TypedData;
import io.swipeline.platform.events.DepositTransfer;
import io.swipeline.platform.events.WithdrawalChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.WalletAddress;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A withdrawal. Once it is ready, {@code adminAddress} calls {@code withdrawAsset} at the call target with the {@code parameters}.
 *
 * @param parameters the collateral proxy, the token, the amount, the recipient, the expiry, the issuer's salt and its signature
 * @param typedData for the path with ten arguments, what the admin signs. The last three are then its salt and its signature, each in an array, and true.
 * @param retryAfterSeconds set while it is pending
 * @param failureDetail why the issuer refused, or why the last transaction did nothing
 */
public record Withdrawal(
        String id,
        CustomerId customerId,
        AccountId accountId,
        WithdrawalChanged.Status status,
        long amountCents,
        Destination destination,
        WalletAddress adminAddress,
        Execution execution,
        @Nullable Long retryAfterSeconds,
        @Nullable List<String> parameters,
        @Nullable TypedData typedData,
        @Nullable Instant expiresAt,
        SwapProvider.@Nullable Swap relay,
        @Nullable String submittedTxHash,
        @Nullable DepositTransfer transfer,
        @Nullable String failureDetail,
        long version,
        Instant createdAt) {

    /** {@code extraId} is a memo or a tag. An address at an exchange usually needs one, on a network that has them. */
    public record Destination(
            @NotNull @Text(max = 30) String currency,
            @NotNull @Text(max = 30) String network,
            @NotNull @Text String address,
            @Text @Nullable String extraId) {}

    /** {@code recipient} is whom the contract pays: the destination, or the swap provider. */
    public record Execution(
            long chainId,
            WalletAddress callTarget,
            CardIssuer.CallPath callPath,
            WalletAddress collateralProxy,
            WalletAddress recipient) {}

    boolean isOpen() {
        return switch (status) {
            case PENDING, READY, SUBMITTED -> true;
            case CONFIRMED, EXPIRED, FAILED -> false;
        };
    }

    WithdrawalChanged event() {
        return new WithdrawalChanged(
                id, accountId, status, amountCents, transfer, relay == null ? null : relay.status(), version);
    }
}

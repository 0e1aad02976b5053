package io.swipeline.lifecycle.customers;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.CustomerStatus;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.KycStatus;
import io.swipeline.platform.values.WalletAddress;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A person with a wallet, and the account that its credit line backs.
 *
 * @param userId the program's own id for them
 * @param mobileNumber set once it has been verified
 * @param depositAddress at their issuer, once it is known
 */
public record Customer(
        CustomerId id,
        AccountId accountId,
        @Nullable String userId,
        WalletAddress wallet,
        FundingMode fundingMode,
        @Nullable BusinessId businessId,
        CustomerStatus status,
        KycStatus kycStatus,
        @Nullable String mobileNumber,
        @Nullable WalletAddress depositAddress,
        long version,
        Instant createdAt) {

    static Customer open(
            @Nullable String userId,
            WalletAddress wallet,
            @Nullable FundingMode mode,
            @Nullable BusinessId business,
            Instant now) {
        return new Customer(
                CustomerId.next(),
                AccountId.next(),
                userId,
                wallet,
                requireNonNullElse(mode, FundingMode.DRAW_FIRST),
                business,
                CustomerStatus.ACTIVE,
                KycStatus.NOT_STARTED,
                null,
                null,
                1,
                now);
    }

    public void checkActive() {
        if (status != CustomerStatus.ACTIVE) {
            throw Problem.of(409, "customer_not_active", "The customer is " + Json.name(status))
                    .exception();
        }
    }

    /** What a new card, and any card's secrets, call for. */
    public void checkActiveAndApproved() {
        checkActive();
        if (kycStatus != KycStatus.APPROVED) {
            throw Problem.of(409, "kyc_not_approved", "The customer's KYC is " + Json.name(kycStatus))
                    .exception();
        }
    }

    public void checkWallet(WalletAddress given) {
        if (!wallet.equals(given)) {
            throw Problem.of(409, "wallet_mismatch", "This user has another wallet", "wallet")
                    .exception();
        }
    }

    public String verifiedNumber() {
        return Optional.ofNullable(mobileNumber)
                .orElseThrow(
                        Problem.of(409, "mobile_number_missing", "The customer has no verified mobile number")
                                ::exception);
    }

    CustomerChanged event() {
        return new CustomerChanged(
                id, accountId, wallet, fundingMode, version, businessId, status, kycStatus, depositAddress);
    }
}

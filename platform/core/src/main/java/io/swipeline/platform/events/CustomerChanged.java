package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.CustomerStatus;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.KycStatus;
import io.swipeline.platform.values.WalletAddress;
import org.jspecify.annotations.Nullable;

/** A customer as they now are. Of two events about one customer, the higher {@code version} is the newer. */
public record CustomerChanged(
        CustomerId customerId,
        AccountId accountId,
        WalletAddress wallet,
        FundingMode fundingMode,
        long version,
        @Nullable BusinessId businessId,
        @Nullable CustomerStatus status,
        @Nullable KycStatus kycStatus,
        @Nullable WalletAddress depositAddress)
        implements AccountMessage {}

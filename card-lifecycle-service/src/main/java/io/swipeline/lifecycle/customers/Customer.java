package io.swipeline.lifecycle.customers;

import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.WalletAddress;
import java.time.Instant;

public record Customer(
        CustomerId id,
        AccountId accountId,
        WalletAddress wallet,
        FundingMode fundingMode,
        long version,
        Instant createdAt) {

    static Customer open(WalletAddress wallet, FundingMode fundingMode, Instant now) {
        return new Customer(CustomerId.next(), AccountId.next(), wallet, fundingMode, 1, now);
    }

    CustomerChanged event() {
        return new CustomerChanged(id, accountId, wallet, fundingMode, version);
    }
}

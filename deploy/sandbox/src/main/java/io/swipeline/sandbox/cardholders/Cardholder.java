package io.swipeline.sandbox.cardholders;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.WalletAddress;

/** {@code walletKey} lets a developer act as the cardholder on the local chain, and {@code sessionToken} for an hour on the API. */
public record Cardholder(
        CustomerId customerId,
        AccountId accountId,
        CardId cardId,
        String issuer,
        String issuerCardId,
        WalletAddress wallet,
        String walletKey,
        String sessionToken) {}

package io.swipeline.platform.events;

import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;

/** USDC that came to a deposit address or left it, in a block that is deep enough to trust. */
public record DepositTransfer(WalletAddress depositAddress, Usdc amountUnits, String txHash, long logIndex) {}

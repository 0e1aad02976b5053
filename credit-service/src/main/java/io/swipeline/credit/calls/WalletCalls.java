package io.swipeline.credit.calls;

import io.swipeline.platform.values.WalletAddress;
import java.util.List;

/** Transactions for the account's wallet to send, in this order. There are none if all is already as asked. */
public record WalletCalls(List<WalletCall> calls) {

    /** {@code value} is in wei. */
    public record WalletCall(long chainId, WalletAddress to, String data, String value) {}
}

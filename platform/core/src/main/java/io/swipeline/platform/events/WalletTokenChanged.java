package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import java.time.Instant;

/**
 * A card's token in a phone's wallet.
 *
 * @param wallet the issuer's name for it, in lower case
 */
public record WalletTokenChanged(
        CardId cardId, AccountId accountId, String tokenId, String wallet, Status status, Instant at)
        implements AccountMessage {

    public enum Status {
        /** Asked for, and not yet usable. */
        INACTIVE,
        ACTIVE,
        SUSPENDED,
        DEACTIVATED,
        DECLINED
    }
}

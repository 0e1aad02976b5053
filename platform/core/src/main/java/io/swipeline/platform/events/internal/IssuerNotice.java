package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.events.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an issuer told us about one purchase.
 *
 * @param references the issuer's ids for the purchase, at least one
 * @param requestedHoldCents for an issuer whose requests can lack an id: the hold that such a request would have left
 */
public record IssuerNotice(
        IssuerCard card,
        List<String> references,
        String currency,
        List<Fact> facts,
        Merchant merchant,
        @Nullable Long requestedHoldCents)
        implements Message {

    @Override
    public String partitionKey() {
        return card.key();
    }
}

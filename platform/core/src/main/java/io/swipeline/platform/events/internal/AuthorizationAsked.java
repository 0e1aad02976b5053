package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Times;
import java.time.Instant;
import java.util.List;

public record AuthorizationAsked(Attempt attempt, AuthorizationRequest request) implements Message {

    @Override
    public String partitionKey() {
        return request.card().key();
    }

    @Override
    public String subject() {
        return attempt.id();
    }

    /** A purchase of one dollar, for a {@code Rehearsal}. */
    public static AuthorizationAsked sample(IssuerCard card) {
        String id = Id.next("att");
        Instant now = Times.now();
        return new AuthorizationAsked(
                new Attempt(id, new Attempt.ReplyAddress("nobody", 0), now, now.plusSeconds(60)),
                new AuthorizationRequest(
                        card,
                        id,
                        List.of(id),
                        RequestKind.PURCHASE,
                        Money.usd(100),
                        Fact.of(Fact.Kind.RAISED, id, 100),
                        null,
                        Merchant.UNKNOWN,
                        null));
    }
}

package io.swipeline.gateway.adapter;

import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.IssuerNotice;
import io.swipeline.platform.events.internal.Verdict;
import java.util.List;
import java.util.function.Function;

/** What a webhook turned out to be. */
public sealed interface Delivery {

    /** A request for a decision, with the way to put that decision to the issuer. */
    record Question(AuthorizationRequest request, Function<Verdict, Answer> phrase) implements Delivery {}

    /** A request of a kind that we do not know, with the decline that it gets. */
    record Refusal(String kind, Answer answer) implements Delivery {}

    /** Notices to pass on, and the kinds of any events that we have no use for. */
    record News(List<IssuerNotice> notices, List<String> ignored) implements Delivery {

        public static News of(IssuerNotice notice) {
            return new News(List.of(notice), List.of());
        }

        public static News ignoring(String kind) {
            return new News(List.of(), List.of(kind));
        }
    }
}

package io.swipeline.platform.events;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

public enum Topic {
    DECISIONS("swipeline.decisions.v1", 14),
    DRAWS("swipeline.draws.v1", 14),
    SETTLEMENTS("swipeline.settlements.v1", 14),
    CARDS("swipeline.cards.v1", 14),
    CUSTOMERS("swipeline.customers.v1", 14),
    LEDGER("swipeline.ledger.v1", 14),
    FRAUD_CASES("swipeline.fraud-cases.v1", 14),

    CREDIT_LINES("swipeline.credit-lines.v1", 14),
    DEPOSITS("swipeline.deposits.v1", 14),
    ACCOUNTS("swipeline.accounts.v1", 14),
    AUTHORIZATIONS("swipeline.internal.authorizations", 7),
    REPLIES("swipeline.internal.replies", 1),
    NOTICES("swipeline.internal.notices", 14),
    MOVEMENT_REQUESTS("swipeline.internal.movement-requests", 14),
    MOVEMENT_RESULTS("swipeline.internal.movement-results", 14),
    CARD_NOTICES("swipeline.internal.card-notices", 14),
    CHANGE_REQUESTS("swipeline.internal.change-requests", 14),
    CHANGE_DECISIONS("swipeline.internal.change-decisions", 14),
    FUNDING_REQUESTS("swipeline.internal.funding-requests", 14),
    HOLDERS("swipeline.internal.holders", 14),
    ACQUIRER_NOTICES("swipeline.internal.acquirer-notices", 14),
    DEAD_LETTERS("swipeline.internal.dead-letters", 30);

    private final String kafkaName;
    private final int retentionDays;

    Topic(String kafkaName, int retentionDays) {
        this.kafkaName = kafkaName;
        this.retentionDays = retentionDays;
    }

    public static List<Topic> publicOnes() {
        return Arrays.stream(values()).filter(Topic::isPublic).toList();
    }

    public String kafkaName() {
        return kafkaName;
    }

    /** What it is about, such as {@code decisions}. */
    public String category() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Shorter than a service remembers the ids of the events that it has had, so that a replay is safe. */
    public Duration retention() {
        return Duration.ofDays(retentionDays);
    }

    public boolean isPublic() {
        return !kafkaName.startsWith("swipeline.internal.");
    }

    /** Whether an issuer's call waits for a consumer of this topic. */
    public boolean carriesSwipes() {
        return this == AUTHORIZATIONS
                || this == MOVEMENT_REQUESTS
                || this == MOVEMENT_RESULTS
                || this == FUNDING_REQUESTS;
    }

    /** Whether a swipe or a customer may be waiting for this topic's messages, which then go ahead of the relay. */
    public boolean isUrgent() {
        return this == MOVEMENT_REQUESTS
                || this == MOVEMENT_RESULTS
                || this == FUNDING_REQUESTS
                || this == HOLDERS
                || this == CHANGE_REQUESTS
                || this == CHANGE_DECISIONS;
    }
}

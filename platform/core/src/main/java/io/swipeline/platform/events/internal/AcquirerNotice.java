package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;

/** The card acquirer has news of one of its objects. It says no more, because such notices come in any order. */
public record AcquirerNotice(Kind kind, String id) implements Message {

    public enum Kind {
        PAYMENT,
        PAYOUT
    }

    @Override
    public String partitionKey() {
        return id;
    }
}

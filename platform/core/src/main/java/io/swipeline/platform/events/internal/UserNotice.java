package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;

/** An issuer has changed one of its users. It says no more, because such notices come in any order. */
public record UserNotice(String issuer, String issuerUserId) implements Message {

    @Override
    public String partitionKey() {
        return issuer + ":" + issuerUserId;
    }
}

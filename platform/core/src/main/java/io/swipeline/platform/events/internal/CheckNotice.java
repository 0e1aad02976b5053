package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;

/** A provider has news of an identification. It says no more, because such notices come in any order. */
public record CheckNotice(Source source, String identificationId) implements Message {

    public enum Source {
        IDENTITY,
        REGISTER
    }

    @Override
    public String partitionKey() {
        return identificationId;
    }
}

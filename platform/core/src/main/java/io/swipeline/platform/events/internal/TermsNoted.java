package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.values.CustomerId;
import org.jspecify.annotations.Nullable;

/** A version of an agreement was published or, with a {@code customerId}, accepted. */
public record TermsNoted(
        String key, int version, boolean required, @Nullable CustomerId customerId) implements Message {

    @Override
    public String partitionKey() {
        return key;
    }
}

package io.swipeline.platform.events;

import io.swipeline.platform.values.BusinessId;

/** A business has been made or changed; the API has its details. Of two events about one business, the higher {@code version} is the newer. */
public record BusinessChanged(BusinessId businessId, long version) implements Message {

    @Override
    public String partitionKey() {
        return businessId.value();
    }
}

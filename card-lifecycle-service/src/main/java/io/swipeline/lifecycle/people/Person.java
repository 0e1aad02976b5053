package io.swipeline.lifecycle.people;

import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person. They are entered under one business, and any other can name them too.
 *
 * @param customerId who they are when they hold a card or confirm something
 */
public record Person(
        String id,
        BusinessId businessId,
        @Nullable CustomerId customerId,
        PersonDetails details,
        DueDiligence dueDiligence,
        Instant createdAt) {
    public static final String PREFIX = "per";

    public List<Missing> lacking(List<PersonDetails.Need> needs) {
        return needs.stream()
                .distinct()
                .filter(details::lacks)
                .map(need ->
                        new Missing("person_detail", id, "details." + need.field() + " is required for their role"))
                .toList();
    }
}

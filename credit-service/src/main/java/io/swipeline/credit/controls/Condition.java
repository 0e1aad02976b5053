package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.platform.events.Merchant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** It has values to {@code include}, or values to {@code exclude}. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Condition(
        Dimension type,
        @Nullable List<String> include,
        @Nullable List<String> exclude) {

    static final int MAX_VALUES = 2_000;

    /** A swipe that lacks the value is not included, and is not excluded either. */
    boolean holdsFor(Merchant merchant) {
        String value = type.of(merchant);
        boolean listed = value != null
                && Collections.binarySearch(include == null ? requireNonNull(exclude) : include, value) >= 0;
        return listed == (include != null);
    }

    int size() {
        return (include == null ? requireNonNull(exclude) : include).size();
    }
}

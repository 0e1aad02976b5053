package io.swipeline.lifecycle.taxes;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Country;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One for each country in which a business, or with a {@code personId} a person, is taxed. */
public record TaxIdentification(
        String id,
        BusinessId businessId,
        @Nullable String personId,
        Country country,
        @Nullable String number,
        @Nullable SpanishType type,
        @Nullable NoNumber reasonNoNumber,
        @Nullable String reasonDescription,
        boolean isPrimary,
        Instant createdAt) {

    public enum SpanishType {
        NIE,
        NIF
    }

    public enum NoNumber {
        /** It counts as missing until the number is given. */
        NOT_ASSIGNED_YET,
        NOT_ASSIGNED_BY_COUNTRY,
        OTHER
    }

    /** Those of the businesses and people that have given none, or have a number still to come. */
    public static List<String> lacking(Tx tx, List<String> subjects) {
        List<String> complete = tx.column(String.class, """
            SELECT subject_id FROM tax_identifications WHERE subject_id = ANY (?)
            GROUP BY subject_id HAVING bool_and(reason_no_number IS DISTINCT FROM 'not_assigned_yet')""", subjects);
        return subjects.stream().filter(subject -> !complete.contains(subject)).toList();
    }

    String subject() {
        return personId == null ? businessId.value() : personId;
    }
}

package io.swipeline.lifecycle.businesses;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.values.BusinessId;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A business. One that only groups customers and cards needs no more than its name and address.
 *
 * @param shareholders null until they have been declared
 */
public record Business(
        BusinessId id,
        String name,
        Address address,
        @Nullable Profile profile,
        List<Representative> representatives,
        @Nullable List<Shareholder> shareholders,
        DueDiligence dueDiligence,
        long version,
        Instant createdAt) {

    /** A person, or another business. */
    public interface Tie {
        @Nullable
        String personId();

        @Nullable
        BusinessId businessId();

        default String partyId() {
            return String.valueOf(personId() == null ? businessId() : personId());
        }
    }

    public enum Power {
        ALONE,
        JOINT,
        OTHER
    }

    /** One whose {@code representation} is {@code joint} needs {@code powerOfAttorneyConfirmedAt}. */
    public record Representative(
            @Nullable String personId,
            @Nullable BusinessId businessId,
            @NotNull Power representation,
            @Past @Nullable Instant powerOfAttorneyConfirmedAt)
            implements Tie {}

    /** {@code percent} is of the voting shares. */
    public record Shareholder(
            @Nullable String personId,
            @Nullable BusinessId businessId,
            @NotNull BigDecimal percent) implements Tie {}
}

package io.swipeline.ledger.accounts;

import io.swipeline.platform.events.BookingPosted;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line of an account's statement.
 *
 * @param amountCents negative for money out
 * @param balanceCents after it
 * @param reference the id of what it books
 */
public record Booking(
        String id,
        AccountId accountId,
        long number,
        BookingType type,
        long amountCents,
        String currency,
        long balanceCents,
        String reference,
        @Nullable String counterpartyName,
        @Nullable Iban counterpartyIban,
        @Nullable String description,
        String entryId,
        Instant bookedAt)
        implements Owned {

    /** What a booking is for. */
    public record Cause(
            BookingType type,
            String reference,
            @Nullable String counterpartyName,
            @Nullable Iban counterpartyIban,
            @Nullable String description) {}

    /** For people. */
    public String details() {
        return Stream.of(counterpartyName, counterpartyIban, description)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
    }

    BookingPosted event() {
        return new BookingPosted(id, accountId, number, type, amountCents, currency, balanceCents, reference, bookedAt);
    }
}

package io.swipeline.platform.events;

import io.swipeline.platform.values.AccountId;
import java.time.Instant;

/**
 * A line of a cash account's statement. An account's bookings are numbered from 1, with no gap.
 *
 * @param amountCents negative for money out
 * @param reference the id of what it books
 */
public record BookingPosted(
        String bookingId,
        AccountId accountId,
        long number,
        BookingType type,
        long amountCents,
        String currency,
        long balanceCents,
        String reference,
        Instant bookedAt)
        implements AccountMessage {}

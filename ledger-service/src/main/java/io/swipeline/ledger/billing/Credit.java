package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Till;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A booking that counts towards what is due: any money in, and a direct debit that is taken back. A refund counts only beyond what its purchase or its fee has added since the last bill. */
record Credit(AccountId accountId, long number, long amountCents, Instant bookedAt) {

    static boolean counts(BookingType type, long amountCents) {
        return amountCents > 0 || type == BookingType.COLLECTION_RETURN;
    }

    /** Those that are on no bill yet, by account. The till's own are among them. */
    static Map<AccountId, List<Credit>> unbilled(Till till, List<Facility> facilities) {
        List<Credit> stored = till.tx()
                .list(Credit.class, """
            SELECT b.* FROM facilities f, LATERAL (
                SELECT account_id, max(number) AS number, sum(amount_cents) AS amount_cents, max(booked_at) AS booked_at
                    FROM bookings WHERE account_id = f.account_id AND number > f.billed_through
                    GROUP BY account_id, replace(type, 'fee_refund', 'fee'), reference
                            HAVING sum(amount_cents) > 0 OR bool_or(type = 'collection_return')) b
                WHERE f.id = ANY (?)""", facilities.stream().map(Facility::id).toList());
        Stream<Credit> fresh = till.bookings().stream()
                .filter(one -> counts(one.type(), one.amountCents()))
                .map(one -> new Credit(one.accountId(), one.number(), one.amountCents(), one.bookedAt()));
        return Stream.concat(stored.stream(), fresh).collect(Collectors.groupingBy(Credit::accountId));
    }

    static long sum(List<Credit> credits) {
        return credits.stream().mapToLong(Credit::amountCents).sum();
    }
}

package io.swipeline.ledger.creditlines;

import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.books.Postings;
import io.swipeline.platform.events.CreditLineChanged;
import io.swipeline.platform.events.EntryPosted;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A credit line as far as the books have followed it. */
record BookedLine(AccountId accountId, long version, Usdc outsideDebt, long collateralCents, Usdc interest) {

    static BookedLine blank(AccountId account) {
        return new BookedLine(account, 0, Usdc.ZERO, 0, Usdc.ZERO);
    }

    static BookedLine of(CreditLineChanged event) {
        return new BookedLine(
                event.accountId(),
                event.version(),
                event.outsideDebtUnits(),
                event.collateralUnits().wholeCents(),
                event.interestUnits());
    }

    Optional<EntryPosted> entryUpTo(BookedLine next, Instant now) {
        long rise = next.outsideDebt.minus(outsideDebt).units();
        long more = next.interest.minus(interest).units();
        // When we have repaid interest, what is left of the rise is that which ran on until then.
        long accrued = more < 0 ? Math.max(0, rise) : more;
        String line = LedgerAccounts.creditLine(accountId);
        List<EntryPosted.Posting> postings = Stream.of(
                        new Postings(Postings.USDC)
                                .move(
                                        rise > accrued ? "outside_draw" : "outside_repayment",
                                        line,
                                        LedgerAccounts.OUTSIDE,
                                        rise - accrued)
                                .move("interest", line, LedgerAccounts.HUB_INTEREST, accrued),
                        new Postings(Money.USD)
                                .move(
                                        "collateral",
                                        LedgerAccounts.HUB_COLLATERAL,
                                        LedgerAccounts.collateral(accountId),
                                        next.collateralCents - collateralCents))
                .flatMap(part -> part.list().stream())
                .toList();
        return postings.isEmpty()
                ? Optional.empty()
                : Optional.of(new EntryPosted(
                        Id.next("ent"),
                        postings.get(0).purpose(),
                        accountId,
                        TransactionId.next(),
                        null,
                        null,
                        null,
                        postings,
                        now));
    }
}

package io.swipeline.credit.purchases;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.credit.accounts.Exposure;
import io.swipeline.credit.facts.Position;
import io.swipeline.credit.purchases.Transaction.Figures;
import io.swipeline.credit.spending.Spent;
import io.swipeline.platform.events.TransactionStatus;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a purchase's row from all that is known of it.
 *
 * @param intended where it stands if every request that is waiting for its draw is approved
 * @param promised where it stands by the answers given
 */
record Summary(
        Evidence evidence,
        Decisions decisions,
        Funding funding,
        Terms terms,
        @Nullable TransactionId mergedInto,
        Position intended,
        Position promised) {
    /** {@code raisedAt} is when a request was let through, if one has been since the row was made. */
    Transaction of(Transaction row, @Nullable Instant raisedAt, @Nullable Instant nextMoveAt, Instant now) {
        Figures before = row.figures();
        boolean draws = row.funder() != Funder.DEPOSIT;
        long moved = draws ? funding.movedCents() : promised.targetCents();
        Figures figures = new Figures(
                status(),
                promised.holdCents(),
                promised.capturedCents(),
                promised.refundedCents(),
                promised.targetCents(),
                moved,
                funding.shortfallCents(promised.targetCents()));
        Usdc undrawn = row.fee().debtFor(Math.max(0, intended.targetCents() - moved));
        Instant holdExpiresAt = figures.holdCents() == 0
                ? null
                : figures.holdCents() > before.holdCents() ? now.plus(terms.holdLifetime()) : row.holdExpiresAt();
        // A refund gives no room back. A capture that is awaited keeps its room for as long as it keeps its money.

        Spent spent = row.spent()
                .becoming(
                        intended.capturedCents()
                                + intended.holdCents()
                                + Math.min(intended.awaitedCents(), Math.max(0, moved)),
                        requireNonNullElse(raisedAt, row.spent().beganOr(row.createdAt())));
        boolean changed = !figures.equals(before);
        return new Transaction(
                row.id(),
                row.accountId(),
                row.cardId(),
                row.businessId(),
                row.card(),
                evidence.references(),
                row.currency(),
                row.merchant(),
                row.funder(),
                row.fee(),
                evidence.learned(),
                figures,
                headline(),
                new Exposure(
                        undrawn,
                        figures.shortfallCents(),
                        funding.isUnresolved() ? 1 : 0,
                        figures.holdCents(),
                        draws ? 0 : moved),
                spent,
                funding.state(),
                mergedInto,
                holdExpiresAt,
                Stream.of(holdExpiresAt, nextMoveAt)
                        .filter(Objects::nonNull)
                        .min(Instant::compareTo)
                        .orElse(null),
                row.version() + (changed ? 1 : 0),
                row.createdAt(),
                changed ? now : row.updatedAt());
    }

    private TransactionStatus status() {
        if (mergedInto != null) {
            return TransactionStatus.MERGED;
        } else if (promised.status() != TransactionStatus.APPROVED) {
            return promised.status();
        } else if (!decisions.drawing().isEmpty()) {
            return TransactionStatus.AUTHORIZING;
        }
        List<Decision> all = decisions.all();
        boolean refused = !all.isEmpty()
                && all.stream().noneMatch(decision -> decision.verdict().isApproved());
        return refused ? TransactionStatus.DECLINED : TransactionStatus.APPROVED;
    }

    private long headline() {
        long asked = decisions.all().stream()
                .findFirst()
                .map(first -> first.request().amount().amountCents())
                .orElse(0L);
        return LongStream.of(
                        promised.capturedCents() + promised.holdCents(),
                        Math.abs(promised.refundedCents()),
                        asked,
                        promised.purchasedCents())
                .filter(cents -> cents > 0)
                .findFirst()
                .orElse(0);
    }
}

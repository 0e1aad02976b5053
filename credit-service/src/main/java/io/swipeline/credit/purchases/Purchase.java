package io.swipeline.credit.purchases;

import static java.util.Objects.requireNonNull;

import io.swipeline.credit.accounts.Effect;
import io.swipeline.credit.facts.Position;
import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.ShortfallChanged;
import io.swipeline.platform.events.internal.Attempt;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.FundingRequested;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One card transaction, being worked on. Requests, notices and reports only add to what is known; {@link #converge}
 * then does whatever that knowledge calls for.
 */
public final class Purchase {
    private final Evidence evidence;
    private final Decisions decisions;
    private final Funding funding;
    private final Terms terms;
    private final Consumer<Message> out;
    private Transaction row;
    private @Nullable TransactionId mergedInto;
    private @Nullable Instant raisedAt;

    Purchase(Dossier stored, Terms terms, Consumer<Message> out) {
        this.row = stored.transaction();
        this.mergedInto = row.mergedInto();
        this.evidence = new Evidence(row);
        this.decisions = new Decisions(stored.decisions(), row.owner(), out);
        this.funding = new Funding(row.id(), row.funding(), stored.movements());
        this.terms = terms;
        this.out = out;
    }

    /** The row as of the last convergence. */
    public Transaction row() {
        return row;
    }

    public List<Decision> decisions() {
        return decisions.all();
    }

    Dossier dossier() {
        return new Dossier(row, decisions.all(), funding.movements());
    }

    /** Where the purchase stands if every request that is waiting for its draw is approved. */
    public Position position() {
        return position(decisions.approvals(true));
    }

    /** Whether a request can still add to the hold. */
    public boolean isOpen() {
        return !position().closed() && decisions.all().size() < Evidence.MAX_ENTRIES;
    }

    /** The request's approval, in its place among the facts. */
    public Fact approvalOf(AuthorizationRequest request) {
        Fact approval = request.approval();
        if (approval.position() != Fact.NEXT) {
            return approval;
        }
        long position = Math.max(decisions.all().isEmpty() ? 0 : 1, evidence.statedPosition());
        return new Fact(approval.kind(), approval.key(), approval.amountCents(), position);
    }

    public void decide(Decision decision, Instant now) {

        evidence.add(decision.request().references(), List.of(), now);
        decisions.decide(decision);
        raisedAt = decision.outcome().reason() == null ? now : null;
    }

    /** Whether a request has been let through since the last convergence. */
    boolean wasJustRaised() {
        return raisedAt != null;
    }

    public void retry(Decision decision, Attempt attempt) {
        decisions.retry(decision, attempt);
    }

    public void abandon(Decision decision, Attempt attempt, Instant now) {
        decisions.abandon(decision, attempt, now);
    }

    public void learn(List<String> references, List<Fact> facts, Instant now) {
        evidence.add(references, facts, now);
    }

    /** Takes over a transaction that turned out to be this one. Left with no facts, it returns whatever it drew. */
    void absorb(Purchase other) {
        evidence.takeAllFrom(other.evidence);
        other.decisions.removeAll().forEach(decision -> decisions.put(decision.movedTo(row.id())));
        other.mergedInto = row.id();
    }

    /** Takes in what the chain did, and returns how that changes the account. */
    Effect record(MovementChanged report, Instant now) {
        Movement before = funding.movement(report.movementId());
        if (!before.learnsFrom(report)) {
            return Effect.NONE;
        }
        Movement after = before.after(report, now);
        funding.record(after, decisions.drawing().isEmpty(), terms, now);
        if (report.kind() == MovementKind.DRAW && report.failure() != null) {
            List<DeclineCause> limits =
                    report.failure() == MovementFailure.BALANCE_NOT_POSITIVE ? decisions.unlessPositive() : List.of();
            decisions.declineDrawing(
                    limits.isEmpty() ? Outcome.drawFailed(report.failure(), now) : Outcome.declined(limits, now));
        } else if (after.direction() > 0 && !delivered(report)) {
            String detail = "The draw delivered another amount than was asked for";
            decisions.declineDrawing(Outcome.declined(DeclineReason.INTERNAL_ERROR, detail, now));
        }
        return after.effect().since(before.effect());
    }

    /** A hub that deducts its fee and rounds it down delivers one unit more. */
    private boolean delivered(MovementChanged draw) {
        long excess = requireNonNull(draw.receipt())
                .transferredUnits()
                .minus(draw.amountUnits())
                .units();
        return excess == 0 || (excess == 1 && row.fee().isDeducted());
    }

    /** Answers the requests that can be answered, starts the movement that is due, and publishes what changed. A cash account has no wallet. */
    void converge(@Nullable WalletAddress wallet, Instant now) {
        if (row.holdExpiresAt() != null && !now.isBefore(row.holdExpiresAt())) {
            evidence.lapse(now);
        }
        decisions.declineOverdue(now);
        if (position().closed()) {
            decisions.declineDrawing(Outcome.declined(DeclineReason.TRANSACTION_CLOSED, null, now));
        }
        Position intended = position();
        if (!funding.isUnresolved() && funding.movedCents() >= intended.targetCents()) {
            decisions.approveDrawing(funding.lastDrawHash(), now);
        }
        Position promised = position(decisions.approvals(false));
        Instant nextMoveAt = row.accountId() == null || row.funder() == Funder.DEPOSIT
                ? null
                : move(intended, promised, wallet, now);
        Transaction before = row;
        row = new Summary(evidence, decisions, funding, terms, mergedInto, intended, promised)
                .of(before, raisedAt, nextMoveAt, now);
        raisedAt = null;
        publishChangeFrom(before);
    }

    /** Returns when to look again, if a movement is needed but not yet due. */
    private @Nullable Instant move(Position intended, Position promised, @Nullable WalletAddress wallet, Instant now) {
        long target = intended.targetCents();
        long feeBase = terms.refundFees()
                ? Math.max(0, Math.min(target, intended.purchasedCents()))
                : intended.purchasedCents();
        Usdc feeDue = funding.feeOn(feeBase, row.fee());
        Optional<Instant> deadline = decisions.lastDeadline();
        Optional<Instant> due = funding.nextAt(target, feeDue, terms, now);
        if (due.isEmpty() || (due.get().isAfter(now) && deadline.isEmpty())) {
            return due.orElse(null);
        }
        boolean owed = promised.targetCents() > funding.movedCents();
        Movement movement = funding.start(target, feeDue, row.fee(), now);
        if (wallet == null) {
            boolean asked = target > Math.max(promised.targetCents(), funding.movedCents());
            out.accept(new FundingRequested(
                    movement.id(),
                    row.id(),
                    requireNonNull(row.accountId()),
                    movement.kind(),
                    movement.attempt(),
                    movement.amountCents(),
                    asked,
                    !decisions.unlessPositive().isEmpty(),
                    deadline.orElse(null)));
            return null;
        }
        out.accept(new MovementRequested(
                movement.id(),
                row.id(),
                requireNonNull(row.accountId()),
                movement.kind(),
                movement.attempt(),
                wallet,
                Usdc.ofCents(movement.amountCents()),
                movement.fee(),
                row.fee().isDeducted(),
                owed ? null : deadline.orElse(null),
                null,
                null));
        return null;
    }

    private void publishChangeFrom(Transaction before) {
        Owner owner = row.owner();
        if (row.version() > before.version() && owner != null) {
            out.accept(row.event(owner));
            long shortfall = row.figures().shortfallCents();
            if (shortfall != before.figures().shortfallCents()) {
                out.accept(new ShortfallChanged(row.id(), owner.accountId(), shortfall, row.currency(), row.version()));
            }
        }
    }

    private Position position(List<Fact> approvals) {
        List<Fact> facts = evidence.learned().stream()
                .filter(this::bearsOnUs)
                .map(Transaction.Learned::fact)
                .toList();
        return Position.of(facts, approvals, decisions.incrementKeys());
    }

    /** A refusal names a step, not a request. It must not cancel a later request for the same step. */
    private boolean bearsOnUs(Transaction.Learned learned) {
        return learned.fact().kind() != Fact.Kind.STEP_REFUSED || decisions.hadPromised(learned.fact(), learned.at());
    }
}

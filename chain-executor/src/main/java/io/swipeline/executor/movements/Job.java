package io.swipeline.executor.movements;

import static java.util.Objects.requireNonNull;

import io.swipeline.executor.contracts.Result;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A movement's row.
 *
 * @param request the latest attempt
 * @param submissionId the chain transaction that last carried it
 * @param report what we last published about it
 */
public record Job(
        MovementId id,
        MovementKind kind,
        MovementRequested request,
        Status status,
        @Nullable String submissionId,
        @Nullable MovementChanged report,
        Instant queuedAt) {

    public enum Status {
        QUEUED,
        SENT,
        CONFIRMED,
        FAILED
    }

    static Job of(MovementRequested request, Instant now) {
        return new Job(request.movementId(), request.kind(), request, Status.QUEUED, null, null, now);
    }

    /** A later attempt runs only if the last one failed. Otherwise that one's outcome answers both. */
    Job askedAgain(MovementRequested again, Instant now) {
        if (again.attempt() <= request.attempt()) {
            return this;
        }
        return new Job(id, kind, again, status == Status.FAILED ? Status.QUEUED : status, submissionId, report, now);
    }

    public boolean isIn(String submission, Status expected) {
        return status == expected && submission.equals(submissionId);
    }

    public boolean hasExpired(Instant now) {
        return request.expiresAt() != null && request.expiresAt().isBefore(now);
    }

    public Job sentIn(String submission) {
        return with(Status.SENT, submission, report);
    }

    public Job requeued() {
        return with(Status.QUEUED, submissionId, report);
    }

    public Job confirmed(String submission, Result.Done done) {
        return with(
                Status.CONFIRMED,
                submission,
                next(MovementChanged.Status.CONFIRMED, done.amount(), done.fee(), done.receipt(), null));
    }

    public Job failed(MovementFailure failure) {
        return with(
                Status.FAILED,
                submissionId,
                next(MovementChanged.Status.FAILED, request.amountUnits(), request.feeUnits(), null, failure));
    }

    public Job undone() {
        MovementChanged was = requireNonNull(report);
        return with(
                Status.SENT,
                submissionId,
                next(MovementChanged.Status.UNDONE, was.amountUnits(), was.feeUnits(), was.receipt(), null));
    }

    private MovementChanged next(
            MovementChanged.Status outcome,
            Usdc amount,
            Usdc fee,
            MovementChanged.@Nullable Receipt receipt,
            @Nullable MovementFailure failure) {
        int revision = report == null ? 1 : report.revision() + 1;
        return new MovementChanged(
                id,
                request.transactionId(),
                request.accountId(),
                kind,
                outcome,
                request.attempt(),
                revision,
                amount,
                fee,
                receipt,
                failure);
    }

    private Job with(Status newStatus, @Nullable String newSubmission, @Nullable MovementChanged newReport) {
        return new Job(id, kind, request, newStatus, newSubmission, newReport, queuedAt);
    }
}

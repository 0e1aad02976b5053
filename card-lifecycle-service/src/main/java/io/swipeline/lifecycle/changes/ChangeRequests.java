package io.swipeline.lifecycle.changes;

import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.ChangeRequestChanged;
import io.swipeline.platform.events.ChangeRequestChanged.Status;
import io.swipeline.platform.events.internal.ChangeDecided;
import io.swipeline.platform.events.internal.ChangeFinished;
import io.swipeline.platform.events.internal.ChangeRequested;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import java.time.Instant;
import java.util.Optional;

/** A request is decided once: it is confirmed, declined or expired, and its owner hears which. */
final class ChangeRequests {

    private ChangeRequests() {}

    static Optional<ChangeRequest> find(Tx tx, String id) {
        return tx.find(ChangeRequest.class, "SELECT * FROM change_requests WHERE id = ?", id);
    }

    static void add(Tx tx, ChangeRequested asked) {
        tx.find(
                        ChangeRequest.class,
                        """
                INSERT INTO change_requests (id, customer_id, action, summary, details, status, expires_at)
                VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING *""",
                        asked.id(),
                        asked.customerId(),
                        asked.action(),
                        asked.summary(),
                        asked.details(),
                        Status.CONFIRMATION_REQUIRED,
                        asked.expiresAt())
                .ifPresent(added -> {
                    publish(tx, added);
                    Errands.schedule(tx, Expiry.KIND, added.id(), added.expiresAt());
                });
    }

    static void checkWaiting(ChangeRequest request) {
        Status status = request.status() == Status.CONFIRMATION_REQUIRED
                        && !Instant.now().isBefore(request.expiresAt())
                ? Status.EXPIRED
                : request.status();
        if (status != Status.CONFIRMATION_REQUIRED) {
            throw Problem.wrongStatus("change request", status, "it cannot be confirmed or declined")
                    .exception();
        }
    }

    /** Call with its customer locked. */
    static ChangeRequest decide(Tx tx, ChangeRequest request, Status decision) {
        ChangeRequested asked = tx.find(
                        ChangeRequested.class, "SELECT * FROM change_requests WHERE id = ?", request.id())
                .orElseThrow();
        tx.publish(new ChangeDecided(asked, decision == Status.CONFIRMED));
        return move(tx, request.id(), Status.CONFIRMATION_REQUIRED, decision, Optional.empty())
                .orElseThrow();
    }

    static void finish(Tx tx, ChangeFinished finished) {
        move(
                tx,
                finished.id(),
                Status.CONFIRMED,
                finished.problem() == null ? Status.COMPLETED : Status.FAILED,
                Optional.ofNullable(finished.problem()));
    }

    private static Optional<ChangeRequest> move(Tx tx, String id, Status from, Status to, Optional<Problem> problem) {
        Optional<ChangeRequest> moved = tx.find(
                ChangeRequest.class,
                "UPDATE change_requests SET status = ?, problem = ?::json, version = version + 1 WHERE id = ? AND status = ? RETURNING *",
                to,
                problem,
                id,
                from);
        moved.ifPresent(request -> publish(tx, request));
        return moved;
    }

    private static void publish(Tx tx, ChangeRequest request) {
        tx.publish(new ChangeRequestChanged(
                request.id(),
                request.customerId(),
                Customers.get(tx, request.customerId()).accountId(),
                request.action(),
                request.status(),
                request.expiresAt(),
                request.version()));
    }
}

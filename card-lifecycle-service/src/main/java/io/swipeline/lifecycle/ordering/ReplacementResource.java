package io.swipeline.lifecycle.ordering;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.cards.Actor;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.cards.Enforcement;
import io.swipeline.lifecycle.cards.Moves;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/cards")
public class ReplacementResource {

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Orders orders;
    private final Enforcement enforcement;

    public enum Reason {
        EXPIRES_SOON,
        DAMAGED,
        REQUESTED
    }

    public enum Loss {
        LOST,
        STOLEN,
        NEVER_RECEIVED,
        COUNTERFEIT,
        FRAUD
    }

    /** {@code retainPin} is true unless it says otherwise. */
    public record Replacement(
            @NotNull Reason reason,
            @Text @Nullable String line1,
            @Text @Nullable String line2,
            @Nullable Boolean retainPin) {}

    /** {@code orderReplacement} and {@code retainPin} are false unless they say otherwise. */
    public record LossReport(
            @NotNull Loss reason,
            @Nullable Instant lostAt,
            @Nullable Boolean orderReplacement,
            @Nullable Boolean retainPin) {}

    /** The card is stopped even if its replacement has a problem. */
    public record ReportedLoss(
            Card card, @Nullable Card replacement, @Nullable Problem replacementProblem) {}

    private record Asked(String id, Replacement replacement) {}

    ReplacementResource(
            Database database, Idempotency idempotency, Caller caller, Orders orders, Enforcement enforcement) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.orders = orders;
        this.enforcement = enforcement;
    }

    @POST
    @Path("/{id}/replacement")
    @ResponseStatus(201)
    @Scoped(Scope.CARDS_WRITE)
    @Operation(operationId = "replaceCard", summary = "Reissue or replace a card, which works until the new one does")
    public Card replace(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String id,
            @NotNull @Valid Replacement request) {
        return orders.await(
                idempotency.once(key, "POST /v1/cards/replacement", new Asked(id, request), Subject.class, tx -> {
                    Card old = Cards.lock(tx, Cards.visible(tx, caller, id));
                    check(old, request);
                    successor(tx, old).ifPresent(ordered -> {
                        throw Problem.of(
                                        409,
                                        "replacement_ordered",
                                        "The card is already being replaced by " + ordered.id())
                                .exception();
                    });
                    return order(
                            tx,
                            Orders.Wish.toFollow(
                                    old, request.line1(), request.line2(), !Boolean.FALSE.equals(request.retainPin())),
                            old);
                }),
                caller);
    }

    /** Sending it again changes nothing, and orders no second card. */
    @POST
    @Path("/{id}/loss")
    @Scoped(Scope.CARDS_WRITE)
    @Operation(operationId = "reportLoss", summary = "Stop a lost, stolen or misused card for good")
    public ReportedLoss report(@RestPath String id, @NotNull @Valid LossReport request) {
        if (request.lostAt() != null
                && (request.lostAt().isAfter(Instant.now().plusSeconds(300))
                        || request.lostAt().isBefore(Instant.EPOCH))) {
            throw Problem.invalidField("lostAt", "must be a time in the past").exception();
        }
        try {
            Optional<Subject> ordered = database.call(tx -> {
                Card card = stop(tx, id, request);
                return Boolean.TRUE.equals(request.orderReplacement())
                        ? Optional.of(reorder(tx, card, request))
                        : Optional.empty();
            });
            stopped(id, request);
            Card replacement =
                    ordered.map(placed -> orders.await(placed, caller)).orElse(null);
            return new ReportedLoss(database.call(tx -> Cards.visible(tx, caller, id)), replacement, null);
        } catch (ProblemException e) {
            // If it is the report itself that is at fault, this throws the same again.
            return new ReportedLoss(
                    stopped(id, request), null, Boolean.TRUE.equals(request.orderReplacement()) ? e.problem() : null);
        }
    }

    private Card stopped(String id, LossReport request) {
        return enforcement.of(database.call(tx -> stop(tx, id, request)));
    }

    private Card stop(Tx tx, String id, LossReport request) {
        Card card = Cards.lock(tx, Cards.visible(tx, caller, id));
        CardStatus status = CardStatus.valueOf(request.reason().name());
        if (card.status() == status) {
            return card;
        }
        card.checkIn(
                status == CardStatus.NEVER_RECEIVED ? Moves.UNACTIVATED : Moves.LIVE,
                "it cannot be made " + Json.name(status));
        tx.run(
                "UPDATE cards SET lost_at = ? WHERE id = ?",
                requireNonNullElse(request.lostAt(), Times.now()),
                card.id());
        return Cards.move(tx, card, status, Actor.of(caller));
    }

    private Subject reorder(Tx tx, Card card, LossReport request) {
        card.checkPhysical("is replaced after a loss; issue another");
        return successor(tx, card)
                .map(ordered -> new Subject(ordered.id().value()))
                .orElseGet(() -> order(
                        tx, Orders.Wish.toFollow(card, null, null, Boolean.TRUE.equals(request.retainPin())), card));
    }

    private Subject order(Tx tx, Orders.Wish wish, Card old) {
        return orders.place(tx, Customers.get(tx, old.customerId()), wish, Actor.of(caller));
    }

    private static Optional<Card> successor(Tx tx, Card card) {
        return Stream.iterate(
                        card,
                        Objects::nonNull,
                        one -> one.replacedBy() == null ? null : Cards.get(tx, one.replacedBy()))
                .skip(1)
                .filter(next -> !next.status().hasEnded())
                .findFirst();
    }

    private static void check(Card old, Replacement request) {
        if (request.reason() != Reason.EXPIRES_SOON) {
            old.checkPhysical("is replaced; a virtual one is reissued with expires_soon");
            old.checkIn(
                    Set.of(CardStatus.INACTIVE, CardStatus.ACTIVE, CardStatus.LOCKED, CardStatus.BLOCKED),
                    "it cannot be replaced");
        } else if (request.line1() != null || request.line2() != null) {
            throw Problem.invalidField(
                            request.line1() == null ? "line2" : "line1", "cannot change when a card is reissued")
                    .exception();
        } else {
            old.checkIn(Set.of(CardStatus.INACTIVE, CardStatus.ACTIVE), "it cannot be reissued");
        }
    }
}

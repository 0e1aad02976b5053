package io.swipeline.lifecycle.servicing;

import io.swipeline.lifecycle.cards.Actor;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.cards.Enforcement;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/cards")
public class ServicingResource {

    private static final int MAX_FAILED_ACTIVATIONS = 5;

    private final Database database;
    private final Caller caller;
    private final Enforcement enforcement;

    /** Both as they are printed on the card. */
    public record Activation(
            @NotNull @Text @Pattern(regexp = "\\d{4}", message = "must be four digits")
            String last4,

            @NotNull
            @Text
            @Pattern(regexp = "(0?[1-9]|1[0-2]) ?/ ?(20)?\\d\\d|20\\d\\d-(0[1-9]|1[0-2])", message = "must be MM/YY")
            String expiry) {

        boolean matches(Card card) {
            List<Integer> parts =
                    Stream.of(expiry.split("\\D+")).map(Integer::valueOf).toList();
            boolean yearFirst = expiry.contains("-");
            return last4.equals(card.last4())
                    && YearMonth.of(2000 + parts.get(yearFirst ? 0 : 1) % 100, parts.get(yearFirst ? 1 : 0))
                            .equals(card.expiry());
        }
    }

    public record NewShipment(
            @NotNull ShipmentChanged.Status status,
            @Text @Nullable String carrier,
            @Text @Nullable String trackingNumber) {}

    ServicingResource(Database database, Caller caller, Enforcement enforcement) {
        this.database = database;
        this.caller = caller;
        this.enforcement = enforcement;
    }

    /** Sending it again for a card that has been activated changes nothing. */
    @POST
    @Path("/{id}/activation")
    @Scoped(Scope.CARDS_WRITE)
    @Operation(operationId = "activateCard", summary = "Activate a physical card that has arrived")
    public Card activate(@RestPath String id, @NotNull @Valid Activation request) {
        List<Card> changed = database.call(tx -> activate(tx, Cards.lock(tx, Cards.visible(tx, caller, id)), request));
        if (changed.isEmpty()) {
            throw Problem.of(
                            400,
                            "card_details_mismatch",
                            "last4 or expiry is not the card's; " + MAX_FAILED_ACTIVATIONS
                                    + " such attempts block its activation",
                            "last4")
                    .exception();
        }
        changed.forEach(enforcement::of);
        return changed.get(0);
    }

    @GET
    @Path("/{id}/shipments")
    @Scoped(Scope.CARDS_READ)
    @Operation(operationId = "listShipments", summary = "List the steps of a card's delivery")
    public Page<Shipments.Shipment> shipments(@RestPath String id) {
        return database.call(tx -> Shipments.of(tx, Cards.visible(tx, caller, id)));
    }

    /** A step that is sent again is recorded once. */
    @POST
    @Path("/{id}/shipments")
    @Operation(
            operationId = "recordShipment",
            summary = "Record a step of a card's delivery that its issuer does not report")
    public Page<Shipments.Shipment> ship(@RestPath String id, @NotNull @Valid NewShipment request) {
        return database.call(tx -> {
            Card card = Cards.visible(tx, caller, id);
            card.checkPhysical("is shipped");
            Shipments.record(
                    tx,
                    card,
                    new Shipments.Shipment(request.status(), request.carrier(), request.trackingNumber(), Times.now()));
            return Shipments.of(tx, card);
        });
    }

    @GET
    @Path("/{id}/wallet-tokens")
    @Scoped(Scope.CARDS_READ)
    @Operation(operationId = "listWalletTokens", summary = "List a card's tokens in phones' wallets")
    public Page<WalletTokens.WalletToken> tokens(
            @RestPath String id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return database.call(tx -> new Listing("SELECT * FROM wallet_tokens", "id", cursor, limit)
                .where("card_id = ?", Optional.of(Cards.visible(tx, caller, id).id()))
                .read(tx, WalletTokens.WalletToken.class, WalletTokens.WalletToken::id));
    }

    /** Returns no card for a wrong attempt, whose count must be committed. */
    private List<Card> activate(Tx tx, Card card, Activation request) {
        card.checkPhysical("is activated");
        if (card.status() == CardStatus.ACTIVE && request.matches(card)) {
            return List.of(card);
        }
        card.checkIn(Set.of(CardStatus.INACTIVE), "it cannot be activated");
        Customers.get(tx, card.customerId()).checkActiveAndApproved();
        if (card.activatableAt() != null && Instant.now().isBefore(card.activatableAt())) {
            throw Problem.of(409, "activation_too_early", "The card can be activated from " + card.activatableAt())
                    .exception();
        } else if (request.matches(card)) {
            Shipments.record(
                    tx, card, new Shipments.Shipment(ShipmentChanged.Status.DELIVERED, null, null, Times.now()));
            return Cards.activate(tx, card, Actor.of(caller));
        }
        int failed = tx.column(
                        Integer.class,
                        "UPDATE cards SET failed_activations = failed_activations + 1 WHERE id = ? RETURNING failed_activations",
                        card.id())
                .get(0);
        if (failed >= MAX_FAILED_ACTIVATIONS) {
            Cards.move(tx, card, CardStatus.ACTIVATION_BLOCKED, Actor.of(caller));
        }
        return List.of();
    }
}

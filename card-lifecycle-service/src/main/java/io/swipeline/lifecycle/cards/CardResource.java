package io.swipeline.lifecycle.cards;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import io.swipeline.lifecycle.labels.EncryptedField;
import io.swipeline.lifecycle.printing.Embossing;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CardType;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import java.time.YearMonth;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/cards")
public class CardResource {

    private final Database database;
    private final Caller caller;
    private final Enforcement enforcement;
    private final Vault vault;
    private final CardSettings settings;

    /** What is left out stays as it is. A label or a limit that is null is removed. {@code expiry} is for a linked card that its issuer has renewed. */
    public record CardUpdate(
            @Nullable CardStatus status,

            @JsonDeserialize(using = LimitWish.OrNone.class) @Valid @Nullable
            LimitWish limit,

            @Nullable YearMonth expiry,

            @JsonDeserialize(using = EncryptedField.OrNone.class) @Valid @Nullable
            EncryptedField encryptedName,

            @JsonDeserialize(using = EncryptedField.OrNone.class) @Valid @Nullable
            EncryptedField encryptedColor,

            @JsonDeserialize(using = EncryptedField.OrNone.class) @Valid @Nullable
            EncryptedField encryptedEmoji,

            @JsonDeserialize(using = EncryptedField.OrNone.class) @Valid @Nullable
            EncryptedField encryptedMemo) {}

    CardResource(Database database, Caller caller, Enforcement enforcement, Vault vault, CardSettings settings) {
        this.database = database;
        this.caller = caller;
        this.enforcement = enforcement;
        this.vault = vault;
        this.settings = settings;
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.CARDS_READ)
    @Operation(operationId = "getCard", summary = "Read a card")
    public Card get(@RestPath String id) {
        return database.call(tx -> Cards.visible(tx, caller, id)).shownTo(caller);
    }

    @PATCH
    @Path("/{id}")
    @Scoped(Scope.CARDS_WRITE)
    @Operation(
            operationId = "updateCard",
            summary = "Lock, unlock, block or close a card, or change its limit or its labels")
    public Card update(@RestPath String id, @NotNull @Valid CardUpdate request) {
        Labels labels = new Labels(
                request.encryptedName(), request.encryptedColor(), request.encryptedEmoji(), request.encryptedMemo());
        return enforcement
                .of(database.call(tx -> {
                    Card card = labels.putOn(tx, Cards.lock(tx, Cards.visible(tx, caller, id)), vault);
                    card = request.limit() == null ? card : request.limit().putOn(tx, card, caller);
                    card = request.expiry() == null ? card : renew(tx, card, request.expiry());
                    return request.status() == null ? card : move(tx, card, request.status());
                }))
                .shownTo(caller);
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.CARDS_WRITE)
    @Operation(operationId = "closeCard", summary = "Close a card for good")
    public Card close(@RestPath String id) {
        return enforcement.of(database.call(
                tx -> move(tx, Cards.lock(tx, Cards.visible(tx, caller, id)), CardStatus.CLOSED)));
    }

    @GET
    @Scoped(Scope.CARDS_READ)
    @Operation(operationId = "listCards", summary = "List cards")
    public Page<Card> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String accountId,
            @RestQuery @Nullable String businessId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String type,
            @RestQuery @Nullable String last4,
            @RestQuery @Nullable String line1,
            @RestQuery @Nullable String issuer,
            @RestQuery @Nullable String issuerCardId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM cards", "id", cursor, limit)
                .where("customer_id = ?", caller.filter(customerId))
                .where("account_id = ?", Params.optional("accountId", accountId, AccountId::new))
                .where("business_id = ?", Params.optional("businessId", businessId, BusinessId::new))
                .where("status = ?", Params.choice("status", status, CardStatus.class))
                .where("type = ?", Params.choice("type", type, CardType.class))
                .where("last4 = ?", Params.text("last4", last4))
                .where(
                        "status <> ALL (?)",
                        Params.text("last4", last4)
                                .flatMap(any -> caller.customer())
                                .map(any -> Moves.UNACTIVATED))
                .where("embossing ->> 'line1' = ?", Params.optional("line1", line1, Embossing::tidy))
                .where("issuer = ?", Params.optional("issuer", issuer, settings::knownIssuer))
                .where("issuer_card_id = ?", Params.text("issuerCardId", issuerCardId));
        return database.call(tx -> listing.read(tx, Card.class, Card::id)).map(card -> card.shownTo(caller));
    }

    private Card renew(Tx tx, Card card, YearMonth expiry) {
        if (card.embossing() != null || caller.customer().isPresent()) {
            throw Problem.invalidField("expiry", "can be set only on a linked card, with a key")
                    .exception();
        }
        return Cards.update(tx, card.id(), "expiry = ?", expiry);
    }

    /** Asking for the status that the card has changes nothing, except that the admin key makes another's block its own. */
    private Card move(Tx tx, Card card, CardStatus status) {
        Actor actor = Actor.of(caller);
        if (card.status() != status) {
            Moves.check(card.status(), status, actor);
        } else if (actor != Actor.ADMIN
                || (card.statusSetBy() != Actor.ISSUER && card.statusSetBy() != Actor.FRAUD_CASE)) {
            return card;
        }
        return Cards.move(tx, card, status, actor);
    }
}

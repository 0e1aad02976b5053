package io.swipeline.lifecycle.cards;

import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.InvalidValueException;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/cards")
@Consumes(MediaType.APPLICATION_JSON)
public class CardResource {
    private final Database database;
    private final Idempotency idempotency;
    private final CardSettings settings;

    public record NewCard(
            @NotNull(message = "is required") CustomerId customerId,
            @NotBlank(message = "is required") String issuer,

            @NotNull(message = "is required")
            @Pattern(regexp = "\\s*\\p{Graph}{1,200}\\s*", message = "must be 1 to 200 ASCII characters without spaces")
            String issuerCardId) {}

    public record CardUpdate(
            @NotNull(message = "is required") CardStatus status) {}

    CardResource(Database database, Idempotency idempotency, CardSettings settings) {
        this.database = database;
        this.idempotency = idempotency;
        this.settings = settings;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "linkCard", summary = "Link a card that exists at its issuer")
    public Card link(@RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewCard request) {
        String issuer = Params.required("issuer", request.issuer(), this::knownIssuer);
        NewCard tidy =
                new NewCard(request.customerId(), issuer, request.issuerCardId().strip());
        return idempotency.once(
                key,
                "POST /v1/cards",
                tidy,
                Card.class,
                tx -> Cards.link(tx, tidy.customerId(), issuer, tidy.issuerCardId()));
    }

    @GET
    @Path("/{id}")
    @Operation(operationId = "getCard", summary = "Read a card")
    public Card get(@RestPath String id) {
        CardId cardId = Params.required("id", id, CardId::new);
        return database.call(tx -> Cards.get(tx, cardId));
    }

    /** Locks, unlocks or closes. Asking for the status that the card has changes nothing. */
    @PATCH
    @Path("/{id}")
    @Operation(operationId = "updateCard", summary = "Lock, unlock or close a card")
    public Card update(@RestPath String id, @NotNull @Valid CardUpdate request) {
        CardId cardId = Params.required("id", id, CardId::new);
        return database.call(tx -> Cards.setStatus(tx, cardId, request.status()));
    }

    @GET
    @Operation(operationId = "listCards", summary = "List cards")
    public Page<Card> list(
            @RestQuery @Nullable String customerId,
            @RestQuery @Nullable String accountId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String issuer,
            @RestQuery @Nullable String issuerCardId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM cards", "id", cursor, limit)
                .where("customer_id = ?", Params.optional("customerId", customerId, CustomerId::new))
                .where("account_id = ?", Params.optional("accountId", accountId, AccountId::new))
                .where("status = ?", Params.choice("status", status, CardStatus.class))
                .where("issuer = ?", Params.optional("issuer", issuer, this::knownIssuer))
                .where("issuer_card_id = ?", Params.text("issuerCardId", issuerCardId));
        return database.call(tx -> listing.read(tx, Card.class, Card::id));
    }

    private String knownIssuer(String name) {
        return settings.issuers().stream()
                .filter(name::equalsIgnoreCase)
                .findAny()
                .orElseThrow(
                        () -> new InvalidValueException("must be one of " + String.join(", ", settings.issuers())));
    }
}

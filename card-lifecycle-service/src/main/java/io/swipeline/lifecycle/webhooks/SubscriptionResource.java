package io.swipeline.lifecycle.webhooks;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.InvalidValueException;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/webhook-subscriptions")
public class SubscriptionResource {

    private static final int MAX_EVENTS = 100;
    private static final int SECRET_BYTES = 32;

    private final Database database;
    private final Idempotency idempotency;
    private final Destinations destinations;
    private final Vault vault;

    public record NewSubscription(
            @NotNull String url, @NotNull List<@Nullable String> events) {}

    public record SubscriptionUpdate(
            @Nullable String url,
            @Nullable List<@Nullable String> events,
            @Nullable SubscriptionStatus status) {}

    /** {@code secret} is shown only when it is new. */
    public record WebhookSubscription(
            String id,
            URI url,
            List<String> events,
            SubscriptionStatus status,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String secret,

            Instant createdAt,
            Instant updatedAt) {

        static WebhookSubscription of(Receiver row, @Nullable String secret) {
            return new WebhookSubscription(
                    row.id(), row.url(), row.events(), row.status(), secret, row.createdAt(), row.updatedAt());
        }
    }

    public record EventType(String type, String category, String description) {}

    SubscriptionResource(Database database, Idempotency idempotency, WebhookSettings settings, Vault vault) {
        this.vault = vault;
        this.database = database;
        this.idempotency = idempotency;
        this.destinations = new Destinations(settings.allowLoopback());
    }

    @GET
    @Path("/event-types")
    @Operation(operationId = "listEventTypes", summary = "List the events that can be subscribed to")
    public Page<EventType> eventTypes() {
        return new Page<>(
                MessageType.publicOnes().stream()
                        .map(type -> new EventType(
                                type.cloudEventsType(), type.topic().category(), type.description()))
                        .toList(),
                null);
    }

    @POST
    @ResponseStatus(201)
    @Operation(
            operationId = "createWebhookSubscription",
            summary = "Subscribe a URL to events or to categories of them")
    public WebhookSubscription create(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewSubscription request) {
        Receiver receiver = Receiver.open(url(request.url()), events(request.events()), newSecret(), Times.now());
        NewSubscription tidy = new NewSubscription(receiver.url().toString(), receiver.events());
        return withSecret(idempotency.once(
                key, "POST /v1/webhook-subscriptions", tidy, Receiver.class, tx -> Receivers.add(tx, receiver)));
    }

    @GET
    @Operation(operationId = "listWebhookSubscriptions", summary = "List subscriptions")
    public Page<WebhookSubscription> list(
            @RestQuery @Nullable String status, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM webhook_subscriptions", "id", cursor, limit)
                .where("status = ?", Params.choice("status", status, SubscriptionStatus.class));
        return database.call(tx -> listing.read(tx, Receiver.class, Receiver::id))
                .map(row -> WebhookSubscription.of(row, null));
    }

    @GET
    @Path("/{id}")
    @Operation(operationId = "getWebhookSubscription", summary = "Read a subscription")
    public WebhookSubscription get(@RestPath String id) {
        return WebhookSubscription.of(database.call(tx -> Receivers.get(tx, id(id))), null);
    }

    @PATCH
    @Path("/{id}")
    @Operation(operationId = "updateWebhookSubscription", summary = "Change a subscription's URL, events or status")
    public WebhookSubscription update(@RestPath String id, @NotNull SubscriptionUpdate request) {
        Optional<URI> url = Optional.ofNullable(request.url()).map(this::url);
        Optional<List<String>> events = Optional.ofNullable(request.events()).map(SubscriptionResource::events);
        return database.call(tx -> {
            Receiver old = Receivers.lock(tx, id(id));
            Receiver changed = old.with(
                    url.orElse(old.url()),
                    events.orElse(old.events()),
                    requireNonNullElse(request.status(), old.status()),
                    Times.now());
            return WebhookSubscription.of(Receivers.save(tx, changed), null);
        });
    }

    @DELETE
    @Path("/{id}")
    @Operation(operationId = "deleteWebhookSubscription", summary = "Delete a subscription and its deliveries")
    public void delete(@RestPath String id) {
        database.run(tx -> Receivers.delete(tx, id(id)));
    }

    @POST
    @Path("/{id}/secret")
    @Operation(
            operationId = "rotateWebhookSecret",
            summary = "Make a new secret. The old one signs as well for 24 hours")
    public WebhookSubscription rotate(@RestHeader(Idempotency.HEADER) @Nullable String key, @RestPath String id) {
        return withSecret(idempotency.once(
                key,
                "POST /v1/webhook-subscriptions/secret",
                new Subject(id(id)),
                Receiver.class,
                tx -> Receivers.save(tx, Receivers.lock(tx, id(id)).rotated(newSecret(), Times.now()))));
    }

    static String id(String text) {
        return Params.id("id", text, "whs");
    }

    private String newSecret() {
        return vault.seal("whsec_" + Base64.getEncoder().encodeToString(Randoms.bytes(SECRET_BYTES)));
    }

    private WebhookSubscription withSecret(Receiver row) {
        return WebhookSubscription.of(row, vault.open(row.secret()));
    }

    private URI url(String text) {
        try {
            return destinations.parse(text);
        } catch (InvalidValueException e) {
            throw Problem.invalidField("url", String.valueOf(e.getMessage())).exception();
        }
    }

    private static List<String> events(List<@Nullable String> given) {
        List<String> known = Stream.concat(
                        Topic.publicOnes().stream().map(Topic::category),
                        MessageType.publicOnes().stream().map(MessageType::cloudEventsType))
                .toList();
        List<String> events = given.stream()
                .map(name -> requireNonNullElse(name, "").strip().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        if (events.isEmpty() || given.size() > MAX_EVENTS || !known.containsAll(events)) {
            throw Problem.invalidField("events", "must be 1 to " + MAX_EVENTS + " of " + String.join(", ", known))
                    .exception();
        }
        return events;
    }
}

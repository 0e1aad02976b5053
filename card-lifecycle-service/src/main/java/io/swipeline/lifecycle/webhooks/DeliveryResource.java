package io.swipeline.lifecycle.webhooks;

import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/webhook-subscriptions/{id}/deliveries")
public class DeliveryResource {

    private final Database database;
    private final Idempotency idempotency;

    DeliveryResource(Database database, Idempotency idempotency) {
        this.database = database;
        this.idempotency = idempotency;
    }

    @GET
    @Operation(operationId = "listWebhookDeliveries", summary = "List a subscription's deliveries, with their attempts")
    public Page<Delivery> list(
            @RestPath String id,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String messageId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM webhook_deliveries", "id", cursor, limit)
                .where("status = ?", Params.choice("status", status, Delivery.Status.class))
                .where("message_id = ?", Params.optional("messageId", messageId, given -> Id.check("evt", given)));
        return database.call(tx -> listing.where(
                        "subscription_id = ?",
                        Optional.of(
                                Receivers.get(tx, SubscriptionResource.id(id)).id()))
                .read(tx, Delivery.class, Delivery::id));
    }

    @GET
    @Path("/{deliveryId}")
    @Operation(operationId = "getWebhookDelivery", summary = "Read a delivery")
    public Delivery get(@RestPath String id, @RestPath String deliveryId) {
        return database.call(tx -> find(tx, id, deliveryId));
    }

    @POST
    @Path("/{deliveryId}/redeliveries")
    @ResponseStatus(201)
    @Operation(operationId = "createRedelivery", summary = "Send a delivery's message again, as a new delivery")
    public Delivery redeliver(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @RestPath String id, @RestPath String deliveryId) {
        return idempotency.once(
                key,
                "POST /v1/webhook-subscriptions/redeliveries",
                new Subject(deliveryId(deliveryId)),
                Delivery.class,
                tx -> {
                    if (Receivers.lock(tx, SubscriptionResource.id(id)).status() == SubscriptionStatus.ENDED) {
                        throw Problem.wrongStatus(
                                        "subscription", SubscriptionStatus.ENDED, "it must be made active first")
                                .exception();
                    }
                    Delivery again = find(tx, id, deliveryId).again(Times.now());
                    tx.insert("webhook_deliveries", List.of(again));
                    return again;
                });
    }

    private static Delivery find(Tx tx, String id, String deliveryId) {
        return tx.find(
                        Delivery.class,
                        "SELECT * FROM webhook_deliveries WHERE id = ? AND subscription_id = ?",
                        deliveryId(deliveryId),
                        SubscriptionResource.id(id))
                .orElseThrow(Problem.notFound("delivery")::exception);
    }

    private static String deliveryId(String text) {
        return Params.id("deliveryId", text, "whd");
    }
}

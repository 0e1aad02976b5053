package io.swipeline.lifecycle.servicing;

import io.swipeline.lifecycle.cards.Card;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.store.Tx;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The steps of a physical card's delivery. Each is recorded once, and a later word can add its tracking number. */
public final class Shipments {

    public record Shipment(
            ShipmentChanged.Status status,
            @Nullable String carrier,
            @Nullable String trackingNumber,
            Instant at) {}

    private Shipments() {}

    public static void record(Tx tx, Card card, Shipment step) {
        if (tx.execute(
                        "INSERT INTO shipments (card_id, status, at) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                        card.id(),
                        step.status(),
                        step.at())
                == 1) {
            tx.publish(new ShipmentChanged(card.id(), card.accountId(), step.status(), step.at()));
        }
        tx.run(
                "UPDATE shipments SET carrier = coalesce(?, carrier), tracking_number = coalesce(?, tracking_number) WHERE card_id = ? AND status = ?",
                Optional.ofNullable(step.carrier()),
                Optional.ofNullable(step.trackingNumber()),
                card.id(),
                step.status());
    }

    static Page<Shipment> of(Tx tx, Card card) {
        return new Page<>(
                tx.list(Shipment.class, "SELECT * FROM shipments WHERE card_id = ? ORDER BY at DESC", card.id()), null);
    }
}

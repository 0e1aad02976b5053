package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.services.Service;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class LedgerIT {
    private static final AtomicInteger REVISION = new AtomicInteger(1);

    private final Shopper shopper = Shopper.at("basic");

    private MovementChanged drawOf(long cents) {
        shopper.buy(cents);
        World.assertBooksBalance();
        String event = await().until(
                        () -> Topics.read(Topic.DRAWS, shopper.holder().accountId()), found -> !found.isEmpty())
                .get(0)
                .value();
        MovementChanged draw = Json.read(event, MovementChanged.class);
        await().until(() -> World.API
                        .get("/v1/ledger/entries?transactionId=" + draw.transactionId())
                        .json()
                        .get("data")
                        .size()
                == 2);
        return draw;
    }

    /** Books the draw, or takes it out of the books, behind the chain's back. */
    private static void plant(MovementChanged draw, MovementChanged.Status status, long cents) throws Exception {
        MovementChanged.Receipt receipt =
                new MovementChanged.Receipt(draw.receipt().txHash(), 1, Usdc.ofCents(cents), Usdc.ZERO);
        Topics.write(Envelope.of(new MovementChanged(
                draw.movementId(),
                draw.transactionId(),
                draw.accountId(),
                draw.kind(),
                status,
                1,
                REVISION.incrementAndGet(),
                Usdc.ofCents(cents),
                Usdc.ZERO,
                receipt,
                null)));
    }

    private static List<String> found(JsonNode differences) {
        return differences
                .valueStream()
                .map(one -> one.get("type").asText() + " "
                        + one.get("expectedUnits").asText() + " "
                        + one.get("bookedUnits").asText())
                .toList();
    }

    @Test
    void aDrawIsBookedExactToTheUnit() {
        drawOf(1);
        JsonNode balances = World.API
                .get("/v1/ledger/balances?accountId=" + shopper.holder().accountId())
                .expect(200);
        assertThat(balances.get("data"))
                .filteredOn(one -> !one.get("ledgerAccount").asText().endsWith(":collateral"))
                .containsExactly(
                        World.json(
                                "{'ledgerAccount':'%s:holds','asset':'USD','amountUnits':'-1'}",
                                shopper.holder().accountId()),
                        World.json(
                                "{'ledgerAccount':'%s:credit-line','asset':'USDC','amountUnits':'-10050'}",
                                shopper.holder().accountId()));
    }

    @Test
    void theDatabaseRefusesToRewriteTheBooks() {
        for (String statement : List.of(
                "UPDATE postings SET amount_units = 1",
                "DELETE FROM entries",
                "TRUNCATE postings",
                "UPDATE balances SET amount_units = 0")) {
            assertThatThrownBy(() -> World.sql(Service.LEDGER_SERVICE, statement))
                    .as(statement)
                    .hasMessageContaining("append-only");
        }
    }

    @Test
    void anEventDeliveredAgainIsBookedOnce() throws Exception {
        MovementChanged draw = drawOf(700);
        ConsumerRecord<String, String> original =
                Topics.read(Topic.DRAWS, draw.movementId()).get(0);
        Topics.write(new Envelope(
                Kafka.header(original, "ce_id"),
                original.topic(),
                Kafka.header(original, "ce_type"),
                original.key(),
                original.value(),
                Instant.now(),
                null));

        // The next draw is behind the repeat in the same partition.
        shopper.buy(1);
        String line = "/v1/ledger/balances?ledgerAccount=" + shopper.holder().accountId() + ":credit-line";
        await().until(() -> World.API.get(line).json().at("/data/0/amountUnits").asLong()
                == -Usdc.centsWithFee(701, World.FEE_BPS).units());
    }

    @Test
    void theReconciliationFindsAMissingADoubledAndAWrongMovement() throws Exception {
        MovementChanged missing = drawOf(1_100);
        MovementChanged doubled = new LedgerIT().drawOf(2_200);
        MovementChanged wrong = new LedgerIT().drawOf(3_300);
        plant(missing, MovementChanged.Status.UNDONE, 1_100);
        plant(doubled, MovementChanged.Status.CONFIRMED, 2_200);
        plant(wrong, MovementChanged.Status.UNDONE, 3_300);
        plant(wrong, MovementChanged.Status.CONFIRMED, 3_301);
        String[] planted = {
            "missing_from_books 11000000 0", "doubled 22000000 44000000", "wrong_amount 33000000 33010000",
            "off_target 11000000 0", "off_target 22000000 44000000", "off_target 33000000 33010000"
        };
        try {
            await().untilAsserted(() -> {
                JsonNode young = World.API.get("/v1/reconciliation").expect(200);
                assertThat(found(young.get("inFlight"))).containsExactlyInAnyOrder(planted);
                assertThat(young.get("balanced").asBoolean()).isTrue();
            });
            await().pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
                JsonNode old = World.API.get("/v1/reconciliation").expect(200);
                assertThat(found(old.get("differences"))).containsExactlyInAnyOrder(planted);
                assertThat(old.get("balanced").asBoolean()).isFalse();
            });
        } finally {
            plant(missing, MovementChanged.Status.CONFIRMED, 1_100);
            plant(doubled, MovementChanged.Status.UNDONE, 2_200);
            plant(wrong, MovementChanged.Status.UNDONE, 3_301);
            plant(wrong, MovementChanged.Status.CONFIRMED, 3_300);
        }
        World.assertBooksBalance();
    }
}

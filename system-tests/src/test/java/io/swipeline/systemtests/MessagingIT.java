package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.swipeline.platform.events.Topic;
import io.swipeline.sandbox.deadletters.DeadLetterBox;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class MessagingIT {
    private static final Service CARDS = Service.CARD_LIFECYCLE_SERVICE;
    private static final String SLOT = "FROM pg_replication_slots WHERE slot_name = 'swipeline_card_lifecycle_service'";

    @AfterAll
    static void recover() {
        World.awaitRecovery();
    }

    private static void awaitPublished(String marker) {
        await().until(() -> !Topics.read(Topic.CARDS, marker).isEmpty());
    }

    @Test
    void aMessageThatCannotSucceedIsSetAsideAloneAndCanBeReplayed() throws SQLException {
        Shopper shopper = Shopper.at("basic");
        Properties connection = new Properties();
        connection.setProperty("bootstrap.servers", World.PARTS.kafka().address());
        DeadLetterBox box = new DeadLetterBox(connection);
        World.sql(
                Service.CREDIT_SERVICE,
                "ALTER TABLE transactions ADD CONSTRAINT a_bug CHECK (amount_cents <> 31337) NOT VALID");
        try {
            shopper.issuer().deliver(shopper.issuer().capture(shopper.sale(), 31_337, true));
            shopper.issuer().deliver(shopper.issuer().capture(shopper.sale(), 100, true));
            shopper.awaitOwing(100, 100);
            assertThat(box.list(letter -> {})).singleElement().satisfies(letter -> {
                assertThat(letter.topic()).isEqualTo(Topic.NOTICES.kafkaName());
                assertThat(letter.cause()).contains("a_bug");
            });
        } finally {
            World.sql(Service.CREDIT_SERVICE, "ALTER TABLE transactions DROP CONSTRAINT a_bug");
        }
        assertThat(box.replay(letter -> {})).hasSize(1);
        shopper.awaitOwing(31_437, 31_437);
        assertThat(box.list(letter -> {})).isEmpty();
    }

    @Test
    void aLostSlotLosesNoEvent() throws SQLException {
        String marker;
        World.process(CARDS).signal("STOP");
        try {
            marker = World.commitEvent(CARDS);
            await().ignoreExceptions().until(() -> {
                World.sql(CARDS, "SELECT pg_terminate_backend(active_pid) " + SLOT);
                return World.sql(CARDS, "SELECT pg_drop_replication_slot(slot_name) " + SLOT)
                                .size()
                        == 1;
            });
        } finally {
            World.process(CARDS).signal("CONT");
        }
        awaitPublished(marker);
        awaitPublished(World.commitEvent(CARDS));
    }

    @Test
    void aQuietDatabaseDoesNotHoldBackItsNeighboursWal() throws SQLException {
        World.sql(Service.LEDGER_SERVICE, "CREATE TABLE noise AS SELECT generate_series(1, 100000); DROP TABLE noise");
        String written = World.sql(CARDS, "SELECT pg_current_wal_lsn()").get(0);
        await().pollInterval(Duration.ofSeconds(1)).until(() -> {
            // A slot restarts only from a list of running transactions, which is otherwise logged every 15 seconds.
            World.sql(CARDS, "CHECKPOINT");
            return World.sql(CARDS, "SELECT restart_lsn >= '" + written + "' " + SLOT)
                    .equals(List.of("t"));
        });
    }

    @Test
    void oldRowsArePrunedAndNewOnesKept() throws SQLException {
        String fresh = World.commitEvent(CARDS);
        World.sql(CARDS, """
                INSERT INTO outbox (id, topic, type, key, payload, created_at) VALUES ('old', 'swipeline.cards.v1', 'test', 'k', '{}', now() - interval '4 days');
                INSERT INTO inbox VALUES ('old', now() - interval '31 days'), ('young', now() - interval '29 days'), ('last night', now() - interval '13 hours');
                INSERT INTO idempotency_keys VALUES ('r', 'old', '', '', now() - interval '8 days')""");
        String left =
                "SELECT id FROM (SELECT id FROM outbox UNION ALL SELECT id FROM inbox UNION ALL SELECT key FROM idempotency_keys) t WHERE id IN ('old', 'young', '"
                        + fresh + "')";
        await().untilAsserted(() -> assertThat(World.sql(CARDS, left)).containsExactlyInAnyOrder("young", fresh));
    }

    @Test
    void aSecondReplicaTakesOverTheRelayFromOneThatFroze() throws SQLException {
        Replica second = World.SANDBOX.addReplica(CARDS);
        World.process(CARDS).signal("STOP");
        try {
            awaitPublished(World.commitEvent(CARDS));
        } finally {
            World.process(CARDS).signal("CONT");
            World.SANDBOX.removeReplica(second);
        }
        awaitPublished(World.commitEvent(CARDS));
    }

    @Test
    void eachGatewayReplicaGetsItsOwnReplies() {
        Shopper shopper = Shopper.at("basic");
        Replica second = World.SANDBOX.addReplica(Service.AUTH_GATEWAY);
        try {
            for (Replica replica : World.SANDBOX.replicas(Service.AUTH_GATEWAY)) {
                Issuer direct =
                        new Issuer("basic", World.PARTS.credentials().issuer("basic"), Ports.url(replica.port()));
                assertThat(Together.run(4, () -> direct.approves(direct.send(direct.request(shopper.sale(), 0)))))
                        .containsOnly(true);
            }
        } finally {
            World.SANDBOX.removeReplica(second);
        }
    }

    @Test
    void pastItsCapacityTheGatewayDeclinesWithoutAsking() {
        Shopper shopper = Shopper.at("basic");
        int swipes = World.GATEWAY_CAPACITY + 30;
        World.process(Service.CREDIT_SERVICE).signal("STOP");
        try {
            assertThat(Together.run(swipes, () -> shopper.reasonFor(100))).containsOnly("internal_error");
        } finally {
            World.process(Service.CREDIT_SERVICE).signal("CONT");
        }
        assertThat(World.metrics(Service.AUTH_GATEWAY)).contains("swipeline_gateway_shed_total");
        assertThat(Topics.read(Topic.AUTHORIZATIONS, shopper.holder().issuerCardId()))
                .filteredOn(record -> Kafka.header(record, "ce_type").endsWith("asked"))
                .hasSizeBetween(World.GATEWAY_CAPACITY, swipes - 1);
        shopper.awaitOwing(0, 0);
    }
}

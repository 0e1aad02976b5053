package io.swipeline.platform.outbox;

import io.debezium.embedded.Connect;
import io.debezium.engine.ChangeEvent;
import io.debezium.engine.DebeziumEngine;
import io.swipeline.platform.messaging.Envelope;
import io.swipeline.platform.messaging.Publisher;
import io.swipeline.platform.tracing.TraceParent;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.source.SourceRecord;
import org.jboss.logging.Logger;

/** One run of Debezium's engine over the replication slot. It ends at the first failure. */
final class OutboxStream {
    private static final Logger LOG = Logger.getLogger(OutboxStream.class);

    private final DebeziumEngine<ChangeEvent<SourceRecord, SourceRecord>> engine;
    private final Publisher publisher;
    private final Consumer<Instant> onHeartbeat;
    private volatile boolean ended;

    /** {@code onHeartbeat} hears each heartbeat's time, once everything committed before it is on Kafka. */
    OutboxStream(Properties source, Publisher publisher, Consumer<Instant> onHeartbeat) {
        this.publisher = publisher;
        this.onHeartbeat = onHeartbeat;
        this.engine = DebeziumEngine.create(Connect.class)
                .using(settings(source))
                .using(OutboxStream.class.getClassLoader())
                .using((success, message, failure) -> end(success, message))
                .notifying(this::relay)
                .build();
    }

    private static Properties settings(Properties source) {
        Properties settings = new Properties();
        settings.putAll(source);
        settings.setProperty("name", "outbox");
        settings.setProperty("topic.prefix", "outbox");
        settings.setProperty("connector.class", "io.debezium.connector.postgresql.PostgresConnector");
        settings.setProperty("plugin.name", "pgoutput");
        settings.setProperty("publication.name", "swipeline_outbox");
        settings.setProperty("publication.autocreate.mode", "disabled");
        settings.setProperty("table.include.list", ".*\\.outbox,.*\\.outbox_relay");
        // The slot's confirmed position is the only offset. It outlives any pod, and cannot disagree with itself.
        settings.setProperty("offset.storage", "org.apache.kafka.connect.storage.MemoryOffsetBackingStore");
        settings.setProperty("offset.flush.interval.ms", "1000");
        settings.setProperty("snapshot.mode", "configuration_based");
        settings.setProperty("snapshot.mode.configuration.based.start.stream", "true");
        settings.setProperty("status.update.interval.ms", "1000");
        // No swipe waits for the relay.
        settings.setProperty("poll.interval.ms", "100");
        settings.setProperty("record.processing.threads", "1");
        settings.setProperty("extended.headers.enabled", "false");
        // The relay starts a new stream after a failure, having first checked the slot.
        settings.setProperty("errors.max.retries", "0");
        settings.setProperty("slot.max.retries", "1");
        settings.setProperty("slot.retry.delay.ms", "200");
        return settings;
    }

    void start() {
        Thread thread = new Thread(engine, "outbox-stream");
        thread.setDaemon(true);
        thread.start();
    }

    boolean hasEnded() {
        return ended;
    }

    void stop() {
        try {
            if (!ended) {
                engine.close();
            }
        } catch (IOException | IllegalStateException e) {
            LOG.warnf("The outbox stream did not stop cleanly: %s", e.getMessage());
        }
    }

    private void end(boolean success, String message) {
        ended = true;
        if (!success) {
            LOG.warnf("The outbox stream ended: %s", message);
        }
    }

    private void relay(
            List<ChangeEvent<SourceRecord, SourceRecord>> changes,
            DebeziumEngine.RecordCommitter<ChangeEvent<SourceRecord, SourceRecord>> committer)
            throws InterruptedException {
        List<CompletableFuture<Void>> sent = new ArrayList<>();
        Instant heartbeat = null;
        for (ChangeEvent<SourceRecord, SourceRecord> change : changes) {
            if (change.value().value() instanceof Struct value && value.schema().field("after") != null) {
                Struct row = value.getStruct("after");
                if (change.value().topic().endsWith(".outbox")) {
                    sent.add(publisher.relay(envelope(row)));
                } else {
                    heartbeat = Instant.parse(row.getString("beat_at"));
                }
            }
        }
        // The slot moves on only once Kafka has everything.
        sent.forEach(CompletableFuture::join);
        for (ChangeEvent<SourceRecord, SourceRecord> change : changes) {
            committer.markProcessed(change);
        }
        committer.markBatchFinished();
        if (heartbeat != null) {
            onHeartbeat.accept(heartbeat);
        }
    }

    private static Envelope envelope(Struct row) {
        return new Envelope(
                row.getString("id"),
                row.getString("topic"),
                row.getString("type"),
                row.getString("key"),
                row.getString("payload"),
                Instant.parse(row.getString("created_at")),
                Optional.ofNullable(row.getString("trace_parent"))
                        .map(TraceParent::new)
                        .orElse(null));
    }
}

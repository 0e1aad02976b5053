package io.swipeline.platform.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.tracing.TraceParent;
import io.swipeline.platform.tracing.Traces;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import java.time.Instant;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A message ready to send, as a CloudEvent in binary mode. */
public record Envelope(
        String id,
        String topic,
        String type,
        String key,
        String payload,
        Instant createdAt,
        @Nullable TraceParent traceParent) {

    public static Envelope of(Message message) {
        return within(null, message);
    }

    /** Continues the trace of the message's subject, if it has one. */
    public static Envelope of(Message message, Traces traces) {
        return within(traces.of(message.subject()), message);
    }

    private static Envelope within(@Nullable TraceParent trace, Message message) {
        MessageType type = MessageType.of(message);
        return new Envelope(
                Id.next("evt"),
                type.topic().kafkaName(),
                type.cloudEventsType(),
                message.partitionKey(),
                Json.write(message),
                Times.now(),
                trace);
    }

    public ProducerRecord<String, String> toRecord(String service, @Nullable Integer partition) {
        ProducerRecord<String, String> record = new ProducerRecord<>(topic, partition, key, payload);
        record.headers()
                .add("content-type", "application/json".getBytes(UTF_8))
                .add("ce_specversion", "1.0".getBytes(UTF_8))
                .add("ce_id", id.getBytes(UTF_8))
                .add("ce_source", ("/swipeline/" + service).getBytes(UTF_8))
                .add("ce_type", type.getBytes(UTF_8))
                .add("ce_time", createdAt.toString().getBytes(UTF_8));
        return record;
    }
}

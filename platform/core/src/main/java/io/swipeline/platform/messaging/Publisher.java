package io.swipeline.platform.messaging;

import io.swipeline.platform.events.Topic;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends to Kafka without ever blocking its caller. A result completes once all in-sync replicas have the message. */
@Singleton
public class Publisher {
    private static final Logger LOG = Logger.getLogger(Publisher.class);
    private static final int MAX_WAITING = 50_000;
    private static final int MAX_AHEAD = 10_000;

    private final KafkaProducer<String, String> producer;
    private final String service;
    // A producer blocks while it lacks metadata or buffer, so it gets a thread of its own.
    private final ExecutorService sender =
            new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MAX_WAITING));

    /** What has gone ahead of the relay, oldest first. Forgetting one costs only a duplicate. */
    private final Map<String, CompletableFuture<Void>> ahead = new LinkedHashMap<>();

    Publisher(KafkaClients clients) {
        producer = clients.producer();
        service = clients.service();
    }

    public CompletableFuture<Void> publish(Envelope envelope) {
        return send(envelope.toRecord(service, null));
    }

    /** For a message that is in the outbox, and cannot wait for the relay. */
    public void sendAhead(Envelope envelope) {
        CompletableFuture<Void> sent = publish(envelope);
        synchronized (ahead) {
            ahead.put(envelope.id(), sent);
            if (ahead.size() > MAX_AHEAD) {
                ahead.keySet().remove(ahead.keySet().iterator().next());
            }
        }
    }

    /** Publishes a message from the outbox, unless it went ahead from this replica and Kafka acknowledges that. */
    public CompletableFuture<Void> relay(Envelope envelope) {
        CompletableFuture<Void> sent;
        synchronized (ahead) {
            sent = ahead.remove(envelope.id());
        }
        return sent == null ? publish(envelope) : sent.exceptionallyCompose(failure -> publish(envelope));
    }

    /** For a message whose loss is safe, because its receiver has a deadline. */
    public void offer(Envelope envelope, @Nullable Integer partition) {
        var unused = send(envelope.toRecord(service, partition)).whenComplete((sent, failure) -> {
            if (failure != null) {
                LOG.debugf(failure, "Could not send %s", envelope.id());
            }
        });
    }

    /** Fetches the topics' metadata, so that the first message to each need not wait for it. */
    public void prepare(Topic... topics) {
        Arrays.stream(topics).forEach(topic -> producer.partitionsFor(topic.kafkaName()));
    }

    CompletableFuture<Void> send(ProducerRecord<String, String> record) {
        CompletableFuture<Void> result = new CompletableFuture<>();
        try {
            sender.execute(() -> hand(record, result));
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(new KafkaException("Too many messages are waiting for Kafka", e));
        }
        return result;
    }

    private void hand(ProducerRecord<String, String> record, CompletableFuture<Void> result) {
        try {
            var unused = producer.send(record, (metadata, failure) -> {
                if (failure == null) {
                    result.complete(null);
                } else {
                    result.completeExceptionally(failure);
                }
            });
        } catch (RuntimeException e) {
            result.completeExceptionally(e);
        }
    }

    @PreDestroy
    void close() throws InterruptedException {
        sender.shutdown();
        if (!sender.awaitTermination(2, TimeUnit.SECONDS)) {
            sender.shutdownNow();
        }
        producer.close(Duration.ofSeconds(2));
    }
}

package io.swipeline.sandbox.runtime;

import io.swipeline.platform.events.Topic;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import io.swipeline.sandbox.processes.Parallel;
import java.util.Collections;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The services rehearse by themselves. This does the same for the two parts that a deployment would have running
 * already, the broker and the front door, with traffic that leaves no trace in any database or public topic.
 */
public final class WarmUp {
    private static final int ROUNDS = 60;

    private WarmUp() {}

    static void run(Parts parts) {
        Map<String, Object> kafka = Map.of(
                ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, parts.kafka().address(), ProducerConfig.LINGER_MS_CONFIG, 0);
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer())) {
            for (int round = 0; round < ROUNDS; round++) {
                for (String name : Issuer.names()) {
                    Issuer issuer = parts.issuer(name);
                    // A request with no card is authenticated, parsed and refused.
                    issuer.send(issuer.request(Sale.open(name, "", "Nowhere"), 1))
                            .expect(400);
                    var unused =
                            producer.send(new ProducerRecord<>(Topic.REPLIES.kafkaName(), round % 2, "nobody", ""));
                    producer.flush();
                }
            }
        }
    }

    /** Warms the way to credit-service and back by repeating one card check, which is all that it leaves behind. */
    public static void repeatCardCheck(Parts parts, Cardholder holder) {
        Issuer issuer = parts.issuer(holder.issuer());
        Hook check = issuer.request(
                new Sale("check-" + holder.cardId(), holder.issuer(), holder.issuerCardId(), "Card check"), 0);
        Parallel.map(3, Collections.nCopies(ROUNDS * 10, check), issuer::send);
        Parallel.map(3, Collections.nCopies(ROUNDS * 2, "/v1/credit-lines/" + holder.accountId()), parts.api()::get);
    }
}

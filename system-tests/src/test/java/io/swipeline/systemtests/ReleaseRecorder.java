package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.infrastructure.Kafka;
import io.swipeline.sandbox.processes.Commands;
import io.swipeline.sandbox.services.Service;
import io.swipeline.sandbox.state.JsonFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.web3j.utils.Numeric;

/** Records this version for {@link UpgradeIT}. It runs only when it is named, as docs/development.md shows. */
@Order(Integer.MAX_VALUE)
class ReleaseRecorder {
    /** These show the present, or what is pruned as it ages. */
    private static final Set<String> PASSING = Set.of(
            "getBacktest",
            "getChain",
            "getConfirmation",
            "getPinKey",
            "getReconciliation",
            "listBlocks",
            "listChainKeys",
            "listChainTransactions",
            "listReservations",
            "listShadowDeclines");

    private final Release release = new Release(Release.ALL.resolve(System.getProperty("swipeline.version")));

    @Test
    void recordThisVersion() throws Exception {
        assertThat(release.folder()).as("a released version is recorded once").doesNotExist();
        Walk walk = WholeWalk.take();
        Cardholder shopper = Shopper.at("basic").holder();
        Cardholder saver = World.PARTS.savers().create("basic", "EUR", "Sandbox Holder");
        new Saver(saver, "/v1/accounts/" + saver.accountId()).payIn(5_000, "A Stranger");
        String label = World.API
                .post("/v1/encryption/encrypt", Map.of("customerId", shopper.customerId(), "value", "Café"))
                .expect(200)
                .get("value")
                .toString();
        World.API
                .post(
                        "/sandbox/customers/" + Shopper.at("rain").holder().customerId() + "/kyc",
                        Map.of("status", "approved"))
                .expect(200);
        String subscription = World.API
                .post(
                        "/v1/webhook-subscriptions",
                        World.json("{'url':'%s/nowhere','events':['deposits']}", World.PARTS.baseUrl()))
                .expect(201)
                .get("id")
                .asText();
        World.API
                .patch("/v1/webhook-subscriptions/" + subscription, Map.of("status", "paused"))
                .expect(200);
        abandonASwipe();
        World.assertBooksBalance();

        Map<String, JsonNode> events = events();
        assertThat(events)
                .containsOnlyKeys(Arrays.stream(MessageType.values())
                        .map(MessageType::cloudEventsType)
                        .toList());
        JsonFiles.write(release.eventsFile(), events);
        JsonFiles.write(
                release.factsFile(),
                new Release.Facts(World.MASTER_KEYS, answers(walk), shopper, saver, 5_000, label, "Café"));
        for (Service service : Service.values()) {
            if (service.hasDatabase()) {
                JsonFiles.write(release.dumpFile(service), Dump.of(World.PARTS, service));
            }
        }
        packSandbox();
    }

    private static void abandonASwipe() {
        Shopper shopper = Shopper.at("basic");
        World.process(Service.CREDIT_SERVICE).signal("STOP");
        shopper.swipe(100);
        World.process(Service.CREDIT_SERVICE).signal("CONT");
        World.awaitRecovery();
    }

    private static Map<String, JsonNode> events() {
        Map<String, JsonNode> events = new TreeMap<>();
        for (Topic topic : Topic.values()) {
            World.PARTS
                    .kafka()
                    .readAll(
                            topic,
                            record -> MessageType.named(Kafka.header(record, "ce_type"))
                                    .ifPresent(type -> events.put(
                                            type.cloudEventsType(), Json.read(record.value(), JsonNode.class))));
        }
        return events;
    }

    /** The walk deletes some of what it reads. */
    private static Map<String, JsonNode> answers(Walk walk) {
        Map<String, JsonNode> answers = new TreeMap<>();
        walk.reads().forEach((operation, called) -> {
            // Rows that come later must not push these off their page.
            String whole = called.replaceFirst("[?&]limit=1$", "");
            String path =
                    operation.startsWith("list") ? whole + (whole.contains("?") ? "&" : "?") + "limit=200" : whole;
            Reply reply = World.ADMIN.get(path);
            if (!PASSING.contains(operation)
                    && reply.status() == 200
                    && reply.text().startsWith("{")) {
                answers.put(path, reply.json());
            }
        });
        return answers;
    }

    /** After the databases, so that the chain has every block that they have seen. */
    private void packSandbox() throws IOException {
        Path data = World.SANDBOX.data();
        byte[] state = Numeric.hexStringToByteArray(
                World.PARTS.anvil().control("anvil_dumpState").asText());
        try (InputStream chain = new GZIPInputStream(new ByteArrayInputStream(state))) {
            Files.copy(chain, data.resolve("chain.json"));
        }
        Commands.run(List.of(
                "tar",
                "-czf",
                release.sandboxFile().toString(),
                "-C",
                data.toString(),
                "credentials.json",
                "deployment.json",
                "chain.json",
                "rain",
                "changenow",
                "stripe",
                "identity"));
    }
}

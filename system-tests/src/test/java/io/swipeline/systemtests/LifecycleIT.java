package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every story, in every issuer's format, with its notices in order, twice over, and last and shuffled. */
class LifecycleIT {

    /** {@code owes} and {@code feeOn} are cents. A fee can be lower where a late notice makes a draw needless. */
    private record Story(String steps, long owes, long feeOn) {}

    private enum Delivery {
        IN_ORDER,
        TWICE,
        SHUFFLED
    }

    private static final List<Story> STORIES = List.of(
            new Story("ask 2500, capture 3000", 3_000, 3_000),
            new Story("ask 10000, ask 5000, reverse 5000, ask 5000, capture 13500", 13_500, 20_000),
            new Story("ask 10000, refused 5000, reverse 2000", 8_000, 15_000),
            new Story("refused 10000", 0, 0),
            new Story("standin 4200, standin 800, reverse 5000", 0, 5_000),
            new Story("ask 5000, expire, capture 4500, refund 1000, refund 1000", 2_500, 5_000),
            new Story("ask 9000, part 3000, part 3000, expire", 6_000, 9_000),
            new Story("capture 4200, refund 5000", -800, 4_200));

    @TestFactory
    Stream<DynamicTest> everyStoryComesOutRight() {
        Map<String, Runnable> checks = new LinkedHashMap<>();
        ExecutorService players = Executors.newFixedThreadPool(4);
        for (String issuer : Issuer.names()) {
            for (Story story : STORIES) {
                for (Delivery delivery : Delivery.values()) {
                    if (World.PARTS.issuer(issuer).capturesInParts()
                            || !story.steps().contains("part")) {
                        CompletableFuture<Shopper> played =
                                CompletableFuture.supplyAsync(() -> play(issuer, story, delivery), players);
                        checks.put(
                                issuer + ": " + story.steps() + " (" + delivery + ")",
                                () -> check(played.join(), story));
                    }
                }
            }
        }
        players.shutdown();
        checks.put("the books balance", World::assertBooksBalance);
        return checks.entrySet().stream().map(check -> DynamicTest.dynamicTest(check.getKey(), check.getValue()::run));
    }

    private static Shopper play(String issuerName, Story story, Delivery delivery) {
        Shopper shopper = Shopper.at(issuerName);
        Sale sale = shopper.sale();
        List<Hook> held = new ArrayList<>();
        for (String step : story.steps().split(", ", -1)) {
            List<Hook> notices = take(shopper.issuer(), sale, step.split(" ", -1), delivery == Delivery.TWICE ? 2 : 1);
            switch (delivery) {
                case IN_ORDER -> shopper.issuer().deliver(notices);
                case TWICE ->
                    shopper.issuer()
                            .deliver(Stream.concat(notices.stream(), notices.stream())
                                    .toList());
                case SHUFFLED -> held.addAll(notices);
            }
        }
        Collections.shuffle(held, new Random((issuerName + story).hashCode()));
        shopper.issuer().deliver(held);
        return shopper;
    }

    private static List<Hook> take(Issuer issuer, Sale sale, String[] step, int times) {
        long cents = step.length > 1 ? Long.parseLong(step[1]) : 0;
        return switch (step[0]) {
            case "ask", "refused", "standin" -> {
                Hook request = issuer.request(sale, cents);
                for (int i = 0; i < times && !step[0].equals("standin"); i++) {
                    Reply reply = issuer.send(request);
                    assertThat(issuer.approves(reply)).as(reply.text()).isTrue();
                }
                yield issuer.decide(sale, cents, !step[0].equals("refused"));
            }
            case "reverse" -> issuer.reverse(sale, cents);
            case "expire" -> issuer.expire(sale);
            case "refund" -> issuer.refund(sale, cents);
            default -> issuer.capture(sale, cents, step[0].equals("capture"));
        };
    }

    private static void check(Shopper shopper, Story story) {
        Usdc least = Usdc.ofCents(story.owes());
        await().untilAsserted(() -> {
            // A refund on a forced capture has nothing to link to at some issuers, and is a transaction of its own.
            JsonNode transactions = shopper.transactions();
            assertThat(transactions).hasSizeBetween(1, story.steps().startsWith("capture") ? 2 : 1);
            for (String figure : List.of("targetCents", "movedCents")) {
                assertThat(transactions
                                .valueStream()
                                .mapToLong(one -> one.get(figure).asLong())
                                .sum())
                        .isEqualTo(story.owes());
            }
            assertThat(shopper.owes()).isBetween(least, least.plus(Usdc.feeOnCents(story.feeOn(), World.FEE_BPS)));
        });
    }
}

package io.swipeline.sandbox.issuers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.state.Credentials;
import io.vertx.core.Vertx;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Plays one issuer against the gateway. Each step changes the sale, and returns the webhooks that say so, unsent. */
public final class Issuer {
    private static final Map<String, Dialect> DIALECTS = new TreeMap<>(Map.of(
            "basic",
            new BasicDialect(),
            "rain",
            new RainDialect(),
            "stripe",
            new StripeDialect(),
            "marqeta",
            new MarqetaDialect(),
            "lithic",
            new LithicDialect()));

    private static final int TRIES = 30;
    private static final long RETRY_MS = 2_000;

    private final Dialect dialect;
    private final Credentials.Issuer credentials;
    private final URI gateway;

    public Issuer(String name, Credentials.Issuer credentials, URI gateway) {
        this.dialect = requireNonNull(DIALECTS.get(name), name);
        this.credentials = credentials;
        this.gateway = gateway;
    }

    public static List<String> names() {
        return List.copyOf(DIALECTS.keySet());
    }

    public Map<String, String> sign(String body) {
        return dialect.sign(credentials, body);
    }

    public Reply send(Hook hook) {
        String body = Json.write(hook.body());
        return new Http(gateway, sign(body)).send("POST", hook.path(), body.getBytes(UTF_8));
    }

    public static String hexHmac(String secret, String message) {
        return Dialect.hexHmac(secret, message);
    }

    /** In the background, and again for a minute until it is answered 200. */
    public void sendUntilTaken(Vertx vertx, Hook hook) {
        sendUntilTaken(vertx, hook, TRIES);
    }

    private void sendUntilTaken(Vertx vertx, Hook hook, int triesLeft) {
        vertx.executeBlocking(() -> send(hook).expect(200), false).onFailure(refused -> {
            if (triesLeft > 1) {
                vertx.setTimer(RETRY_MS, timer -> sendUntilTaken(vertx, hook, triesLeft - 1));
            }
        });
    }

    public void deliver(List<Hook> notices) {
        notices.forEach(notice -> send(notice).expect(200));
    }

    /** Rain reports one capture for a purchase. */
    public boolean capturesInParts() {
        return dialect.capturesInParts();
    }

    /** The first request of a sale is for its hold, and each later one for an increment. */
    public Hook request(Sale sale, long cents) {
        sale.lastRequestId = sale.lastRequestId.isEmpty() ? sale.id : Dialect.newId();
        return dialect.request(sale, cents);
    }

    public boolean approves(Reply reply) {
        return dialect.approves(reply);
    }

    /** The issuer has the last word on the last request, whatever we answered. */
    public List<Hook> decide(Sale sale, long cents, boolean approved) {
        boolean first = sale.lastRequestId.equals(sale.id);
        sale.holdCents += approved ? cents : 0;
        sale.closed |= first && !approved;
        return dialect.decided(sale, cents, first, approved);
    }

    /** The issuer declines a sale as fraud, without asking. */
    public List<Hook> suspect(Sale sale, long cents) {
        sale.lastRequestId = sale.id;
        sale.suspected = true;
        return decide(sale, cents, false);
    }

    public Optional<Hook> challenge(Sale sale, long cents) {
        return dialect.challenge(sale, cents, Instant.now().plus(Duration.ofMinutes(10)));
    }

    public List<Hook> reverse(Sale sale, long cents) {
        sale.holdCents -= cents;
        return dialect.reversed(sale, cents);
    }

    public List<Hook> expire(Sale sale) {
        long lapsed = sale.openCents();
        sale.closed = true;
        return dialect.expired(sale, lapsed);
    }

    public List<Hook> capture(Sale sale, long cents, boolean last) {
        sale.capturedCents += cents;
        sale.closed |= last;
        return dialect.captured(sale, cents);
    }

    public List<Hook> refund(Sale sale, long cents) {
        sale.refundedCents += cents;
        return dialect.refunded(sale, cents);
    }
}

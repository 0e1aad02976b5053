package io.swipeline.gateway.issuers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.gateway.adapter.Answer;
import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.adapter.Endpoint;
import io.swipeline.gateway.adapter.IssuerAdapter;
import io.swipeline.gateway.adapter.Payload;
import io.swipeline.gateway.adapter.Webhook;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.internal.IssuerNotice;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.json.Json;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Calls an adapter as the gateway does, without HTTP. JSON in these tests is written with single quotes. */
record Wire(IssuerAdapter adapter) {
    static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");
    static final String OLD_SECRET = "whsec_b2xkLXNlY3JldC1vbGQtc2VjcmV0";
    static final String NEW_SECRET = "whsec_bmV3LXNlY3JldC1uZXctc2VjcmV0";
    static final String WRONG_SECRET = "whsec_d3Jvbmctd3Jvbmctd3Jvbmctd3Jv";
    static final Optional<List<String>> BOTH_SECRETS = Optional.of(List.of(OLD_SECRET, NEW_SECRET));
    static final Verdict NO_CREDIT = Verdict.declined(DeclineReason.INSUFFICIENT_CREDIT);

    static Verdict approved(long cents) {
        return new Verdict(null, cents, "0xabc", null);
    }

    static String hexHmac(String algorithm, String secret, String body) throws GeneralSecurityException {
        Mac mac = Mac.getInstance(algorithm);
        mac.init(new SecretKeySpec(secret.getBytes(UTF_8), algorithm));
        return HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8)));
    }

    static String body(Answer answer) {
        return Json.write(answer.body()).replace('"', '\'');
    }

    boolean accepts(String path, String body, Map<String, String> headers) {
        return endpoint(path)
                .authentic()
                .test(new Webhook(MultiMap.caseInsensitiveMultiMap().addAll(headers), Buffer.buffer(body), NOW));
    }

    Delivery send(String path, String json) {
        return endpoint(path)
                .translate()
                .apply(Payload.parse(json.replace('\'', '"').getBytes(UTF_8)));
    }

    Delivery.Question ask(String path, String json) {
        return (Delivery.Question) send(path, json);
    }

    Delivery.News tell(String path, String json) {
        return (Delivery.News) send(path, json);
    }

    List<IssuerNotice> purchases(String path, String json) {
        return tell(path, json).notices().stream().map(IssuerNotice.class::cast).toList();
    }

    /** The facts of a webhook's notices, as "kind amount". */
    List<String> facts(String path, String json) {
        return purchases(path, json).stream()
                .flatMap(notice -> notice.facts().stream())
                .map(fact -> Json.name(fact.kind()) + " " + fact.amountCents())
                .toList();
    }

    private Endpoint endpoint(String path) {
        return adapter.endpoints().stream()
                .filter(endpoint -> endpoint.path().equals(path))
                .findAny()
                .orElseThrow();
    }
}

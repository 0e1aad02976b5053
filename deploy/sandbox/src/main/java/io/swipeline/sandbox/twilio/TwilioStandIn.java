package io.swipeline.sandbox.twilio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.platform.values.Times;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** It keeps the latest thousand messages. A number that ends in 0000 has opted out, and is refused. */
public final class TwilioStandIn {

    private static final String ACCOUNT = "AC" + "0".repeat(32);
    private static final int MAX_MESSAGES = 1_000;

    private final URI url = Ports.url(Ports.free());
    private final String token;
    private final Deque<Sms> inbox = new ArrayDeque<>();

    public record Sms(String sid, String to, String from, String body, Instant sentAt) {}

    private record Failure(int code, String message, int status) {}

    public TwilioStandIn(Vertx vertx, String token) {
        this.token = token;
        Router router = Router.router(vertx);
        router.post("/2010-04-01/Accounts/" + ACCOUNT + "/Messages.json")
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .handler(context -> {
                    Record answer = accept(context.request());
                    Routes.send(
                            context,
                            answer instanceof Failure failure ? failure.status() : 201,
                            "application/json",
                            answer);
                });
        Routes.listen(vertx, router, url.getPort());
    }

    /** What card-lifecycle-service needs to reach it. */
    public Map<String, String> settings() {
        return Map.of(
                "SWIPELINE_TWILIO_URL",
                url.toString(),
                "SWIPELINE_TWILIO_ACCOUNT_SID",
                ACCOUNT,
                "SWIPELINE_TWILIO_AUTH_TOKEN",
                token,
                "SWIPELINE_TWILIO_FROM",
                "Swipeline");
    }

    /** Newest first. */
    public synchronized List<Sms> inbox() {
        return List.copyOf(inbox);
    }

    private synchronized Record accept(HttpServerRequest request) {
        UnaryOperator<String> field = name -> requireNonNullElse(request.getFormAttribute(name), "");
        Sms sms = new Sms(
                "SM" + Randoms.hex(16),
                field.apply("To"),
                field.apply("From") + field.apply("MessagingServiceSid"),
                field.apply("Body"),
                Times.now());
        String login = "Basic " + Base64.getEncoder().encodeToString((ACCOUNT + ":" + token).getBytes(UTF_8));
        if (!login.equals(request.getHeader("Authorization"))) {
            return new Failure(20_003, "Authenticate", 401);
        } else if (!sms.to().matches("\\+[1-9]\\d{6,14}")) {
            return new Failure(21_211, "The number is not valid", 400);
        } else if (sms.from().isEmpty() || sms.body().isEmpty()) {
            return new Failure(sms.from().isEmpty() ? 21_603 : 21_602, "A sender and a body are required", 400);
        } else if (sms.to().endsWith("0000")) {
            return new Failure(21_610, "The recipient has opted out", 400);
        }
        inbox.addFirst(sms);
        if (inbox.size() > MAX_MESSAGES) {
            inbox.removeLast();
        }
        return sms;
    }
}

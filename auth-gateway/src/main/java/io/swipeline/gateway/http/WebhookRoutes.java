package io.swipeline.gateway.http;

import io.swipeline.gateway.adapter.Answer;
import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.adapter.Endpoint;
import io.swipeline.gateway.adapter.IssuerAdapter;
import io.swipeline.gateway.adapter.Payload;
import io.swipeline.gateway.adapter.Webhook;
import io.swipeline.gateway.authorization.Authorizer;
import io.swipeline.gateway.notices.NoticeForwarder;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.problems.ProblemException;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.jboss.logging.Logger;

@Singleton
class WebhookRoutes {
    private static final Logger LOG = Logger.getLogger(WebhookRoutes.class);
    private static final Problem NOT_AUTHENTIC =
            Problem.of(401, "unauthenticated", "The signature or the credentials are missing, wrong or too old");

    private final Authorizer authorizer;
    private final NoticeForwarder notices;

    WebhookRoutes(Authorizer authorizer, NoticeForwarder notices) {
        this.authorizer = authorizer;
        this.notices = notices;
    }

    void register(@Observes Router router, Instance<IssuerAdapter> adapters) {
        if (adapters.stream().noneMatch(IssuerAdapter::takesSwipes)) {
            throw new IllegalStateException("No issuer is configured. Set at least one issuer's secret, such as"
                    + " swipeline.issuers.basic.secrets (SWIPELINE_ISSUERS_BASIC_SECRETS)");
        }
        for (IssuerAdapter adapter : adapters) {
            for (Endpoint endpoint : adapter.endpoints()) {
                router.route(endpoint.path()).handler(context -> receive(context, adapter.issuer(), endpoint));
            }
        }
        router.route("/webhooks/*")
                .handler(context -> send(context, Answer.of(Problem.notFound("webhook; is its issuer configured?"))));
    }

    private void receive(RoutingContext context, String issuer, Endpoint endpoint) {
        Instant receivedAt = Instant.now();
        HttpServerRequest request = context.request();
        if (!request.method().equals(HttpMethod.POST)) {
            send(context, Answer.of(Problem.of(405, "method_not_allowed", "A webhook is a POST")));
            return;
        }
        // Read by hand, because a body handler would decode a form and the signature is over the raw bytes.
        Buffer body = Buffer.buffer();
        request.handler(chunk -> {
            if (body.length() + chunk.length() > Problem.MAX_BODY_BYTES) {
                send(context, Answer.of(Problem.bodyTooLarge()));
            } else {
                body.appendBuffer(chunk);
            }
        });
        request.endHandler(end -> {
            if (!context.response().ended()) {
                Future.fromCompletionStage(
                                answer(issuer, endpoint, new Webhook(request.headers(), body, receivedAt)),
                                context.vertx().getOrCreateContext())
                        .onSuccess(answer -> send(context, answer))
                        .onFailure(context::fail);
            }
        });
        request.resume();
    }

    private CompletableFuture<Answer> answer(String issuer, Endpoint endpoint, Webhook webhook) {
        try {
            if (!endpoint.authentic().test(webhook)) {
                throw NOT_AUTHENTIC.exception();
            }
            Delivery delivery =
                    endpoint.translate().apply(Payload.parse(webhook.body().getBytes()));
            if (delivery instanceof Delivery.Question question) {
                return authorizer.ask(question.request(), webhook.receivedAt()).thenApply(question.phrase());
            } else if (delivery instanceof Delivery.Refusal refusal) {
                notices.countIgnored(issuer, refusal.kind());
                return CompletableFuture.completedFuture(refusal.answer());
            }
            return notices.forward(issuer, (Delivery.News) delivery);
        } catch (ProblemException e) {
            return CompletableFuture.completedFuture(Answer.of(e.problem()));
        } catch (RuntimeException e) {
            LOG.errorf(e, "Cannot handle a webhook at %s", endpoint.path());
            return CompletableFuture.completedFuture(
                    Answer.of(Problem.of(500, "internal_error", "The gateway failed")));
        }
    }

    private static void send(RoutingContext context, Answer answer) {
        HttpServerResponse response = context.request().resume().response();
        if (!response.ended()) {
            response.setStatusCode(answer.status()).putHeader("Content-Type", "application/json");
            answer.headers().forEach(response::putHeader);
            response.end(Json.write(answer.body()));
        }
    }
}

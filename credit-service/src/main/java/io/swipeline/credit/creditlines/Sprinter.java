package io.swipeline.credit.creditlines;

import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.WalletAddress;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpResponseExpectation;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import jakarta.inject.Singleton;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The client of Sprinter's credit API. Only {@link #creditLine} is on a swipe's path, and it alone does not block. */
@Singleton
public class Sprinter {
    private static final int MAX_CONNECTIONS = 32;
    private static final int MAX_WAITING = 2_000;
    private static final Duration UNHURRIED = Duration.ofSeconds(5);

    private final SprinterSettings settings;
    private final CreditSettings credit;
    private final HttpClient http;
    private final Party party;

    /** {@code chain} is a chain's number, with or without {@code eip155:} before it. */
    public record Call(
            String chain,
            WalletAddress to,
            String data,
            @Nullable String value) {}

    record Operator(@Nullable String operator, @Nullable List<String> receivers) {
        boolean lists(WalletAddress receiver) {
            return receivers != null && receivers.stream().anyMatch(receiver.value()::equalsIgnoreCase);
        }
    }

    private record OperatorData(Operator data) {}

    private record Calls(@Nullable List<Call> calls) {}

    private record Failure(@Nullable String error) {}

    Sprinter(SprinterSettings settings, CreditSettings credit, Vertx vertx) {
        this.settings = settings;
        this.credit = credit;
        this.party = new Party("Sprinter", settings.url(), UNHURRIED);
        this.http = vertx.createHttpClient(
                new HttpClientOptions().setKeepAliveTimeout(20),
                new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS).setMaxWaitQueueSize(MAX_WAITING));
    }

    CompletableFuture<CreditLine> creditLine(WalletAddress wallet) {
        Instant readAt = Times.now();
        long timeout = settings.timeout().toMillis();
        RequestOptions request = new RequestOptions()
                .setAbsoluteURI(settings.url().toString().replaceAll("/$", "") + path(wallet, "info"))
                .setTimeout(timeout);
        settings.token().ifPresent(token -> request.putHeader("X-Auth-Token", token));
        return http.request(request)
                .compose(sent ->
                        sent.send().expecting(HttpResponseExpectation.SC_OK).compose(HttpClientResponse::body))
                .map(body -> line(body.toString(), readAt))
                .toCompletionStage()
                .toCompletableFuture()
                .orTimeout(timeout, TimeUnit.MILLISECONDS);
    }

    CreditLine awaitCreditLine(WalletAddress wallet) {
        Instant readAt = Times.now();
        return line(get(wallet, "info").body(), readAt);
    }

    Operator operator(WalletAddress wallet) {
        return party.read(get(wallet, "operator"), OperatorData.class).data();
    }

    /** {@code action} is the route with its query, such as {@code repay?amount=1}. */
    public List<Call> calls(WalletAddress wallet, String action) {
        return Optional.ofNullable(party.read(get(wallet, action), Calls.class).calls())
                .orElseThrow(() -> party.unavailable("gave no calls"));
    }

    private CreditLine line(String info, Instant readAt) {
        return CreditInfo.parse(info)
                .toLine(
                        credit.fee().isDeducted() ? 0 : credit.feeBps(),
                        credit.ltvBps(),
                        credit.maintenanceLtvBps(),
                        readAt);
    }

    private Party.Answer get(WalletAddress wallet, String action) {
        HttpRequest.Builder request = party.request(path(wallet, action));
        settings.token().ifPresent(token -> request.header("X-Auth-Token", token));
        Party.Answer answer = party.send(request.build());
        if (answer.isRefusal()) {
            throw party.refused(party.read(answer, Failure.class).error());
        }
        return answer;
    }

    private static String path(WalletAddress wallet, String action) {
        return "/credit/accounts/" + wallet + "/" + action;
    }
}

package io.swipeline.credit.creditlines;

import io.swipeline.credit.accounts.CreditLine;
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
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The client of Sprinter's credit API. */
@Singleton
class Sprinter {
    private static final int MAX_CONNECTIONS = 32;
    private static final int MAX_WAITING = 2_000;

    private final SprinterSettings settings;
    private final CreditSettings credit;
    private final HttpClient http;

    Sprinter(SprinterSettings settings, CreditSettings credit, Vertx vertx) {
        this.settings = settings;
        this.credit = credit;
        this.http = vertx.createHttpClient(
                new HttpClientOptions().setKeepAliveTimeout(20),
                new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS).setMaxWaitQueueSize(MAX_WAITING));
    }

    CompletableFuture<CreditLine> creditLine(WalletAddress wallet) {
        Instant readAt = Times.now();
        long timeout = settings.timeout().toMillis();
        RequestOptions request = new RequestOptions()
                .setAbsoluteURI(settings.url().toString().replaceAll("/$", "") + "/credit/accounts/" + wallet + "/info")
                .setTimeout(timeout);
        settings.token().ifPresent(token -> request.putHeader("X-Auth-Token", token));
        return http.request(request)
                .compose(sent ->
                        sent.send().expecting(HttpResponseExpectation.SC_OK).compose(HttpClientResponse::body))
                .map(body -> CreditInfo.parse(body.toString())
                        .toLine(credit.feeBps(), credit.ltvBps(), credit.maintenanceLtvBps(), readAt))
                .toCompletionStage()
                .toCompletableFuture()
                .orTimeout(timeout, TimeUnit.MILLISECONDS);
    }
}

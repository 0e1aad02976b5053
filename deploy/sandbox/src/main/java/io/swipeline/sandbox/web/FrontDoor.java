package io.swipeline.sandbox.web;

import io.swipeline.platform.problems.Problem;
import io.swipeline.sandbox.processes.Ports;
import io.swipeline.sandbox.services.Replica;
import io.swipeline.sandbox.services.Service;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.ext.web.Router;
import io.vertx.httpproxy.HttpProxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Does an Ingress's job: sends each path prefix to a ready replica of its service. */
public final class FrontDoor {
    private final List<Replica> replicas;
    private final AtomicInteger turn = new AtomicInteger();

    private FrontDoor(List<Replica> replicas) {
        this.replicas = replicas;
    }

    public static void open(Vertx vertx, int port, List<Replica> replicas, Router sandboxRoutes) {
        FrontDoor door = new FrontDoor(replicas);
        HttpClient client = vertx.createHttpClient(
                new HttpClientOptions().setKeepAliveTimeout(120),
                new PoolOptions().setHttp1MaxSize(4_096).setMaxWaitQueueSize(4_096));
        Router router = Router.router(vertx);
        for (Service service : Service.values()) {
            HttpProxy proxy =
                    HttpProxy.reverseProxy(client).origin(context -> connect(client, door.candidates(service)));
            service.prefixes()
                    .forEach(prefix -> router.route(prefix + "*").handler(context -> proxy.handle(context.request())));
        }
        router.route("/sandbox/*").subRouter(sandboxRoutes);
        router.route()
                .handler(context -> context.fail(Problem.notFound("route").exception()))
                .failureHandler(Routes::fail);
        Routes.listen(vertx, router, port);
    }

    private List<Replica> candidates(Service service) {
        List<Replica> ready = replicas.stream()
                .filter(replica -> replica.service() == service && replica.takesTraffic())
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.rotate(ready, turn.incrementAndGet());
        return ready;
    }

    /** Nothing has been sent when a connection fails, so trying the next replica is safe. */
    private static Future<HttpClientRequest> connect(HttpClient client, List<Replica> candidates) {
        if (candidates.isEmpty()) {
            return Future.failedFuture("No replica is ready");
        }
        return client.request(new RequestOptions()
                        .setHost(Ports.LOOPBACK)
                        .setPort(candidates.get(0).port()))
                .recover(failure -> connect(client, candidates.subList(1, candidates.size())));
    }
}

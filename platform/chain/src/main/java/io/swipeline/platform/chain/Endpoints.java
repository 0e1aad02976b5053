package io.swipeline.platform.chain;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import okhttp3.OkHttpClient;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.core.Request;
import org.web3j.protocol.core.Response;
import org.web3j.protocol.core.methods.response.EthChainId;
import org.web3j.protocol.exceptions.ClientConnectionException;
import org.web3j.protocol.http.HttpService;

/** Sends each request to the endpoint that last worked, and on to the next if it does not answer. */
final class Endpoints {
    private static final Logger LOG = Logger.getLogger(Endpoints.class);
    /** The codes with which nodes say that they are rate limited, or broken in themselves. */
    private static final Set<Integer> NODE_TROUBLE = Set.of(-32005, -32012, -32016, -32603, 429);

    private final List<Web3j> nodes;
    private final long chainId;
    private final Set<Integer> checked = ConcurrentHashMap.newKeySet();
    private final AtomicInteger current = new AtomicInteger();

    Endpoints(List<URI> urls, long chainId, Duration timeout) {
        OkHttpClient http = new OkHttpClient.Builder()
                .callTimeout(timeout)
                .readTimeout(timeout)
                .build();
        ScheduledExecutorService neverUsed = Executors.newScheduledThreadPool(0);
        this.nodes = urls.stream()
                .map(url -> Web3j.build(new HttpService(url.toString(), http), 0, neverUsed))
                .toList();
        this.chainId = chainId;
    }

    /** An endpoint's URL often holds a key, so messages name it by its number. */
    <T extends Response<?>> T send(Function<Web3j, Request<?, T>> request) {
        int first = current.get();
        List<String> failures = new ArrayList<>();
        for (int tried = 0; tried < nodes.size(); tried++) {
            int index = (first + tried) % nodes.size();
            try {
                T response = sendTo(index, request);
                if (index != first && current.compareAndSet(first, index)) {
                    LOG.warnf("Now using RPC endpoint %d: %s", index + 1, failures);
                }
                if (response.hasError()) {
                    throw new RpcRefusal(
                            response.getError().getMessage(),
                            response.getError().getData());
                }
                return response;
            } catch (IOException | ClientConnectionException | IllegalStateException e) {
                failures.add("endpoint " + (index + 1) + ": " + e.getMessage());
            }
        }
        throw new UncheckedIOException(new IOException("No RPC endpoint answers: " + failures));
    }

    void checkChainIds() {
        for (int index = 0; index < nodes.size(); index++) {
            try {
                check(index);
            } catch (IOException | ClientConnectionException e) {
                LOG.warnf("RPC endpoint %d does not answer: %s", index + 1, e.getMessage());
            }
        }
    }

    private <T extends Response<?>> T sendTo(int index, Function<Web3j, Request<?, T>> request) throws IOException {
        check(index);
        return answered(request.apply(nodes.get(index)).send());
    }

    private void check(int index) throws IOException {
        if (checked.contains(index)) {
            return;
        }
        EthChainId answer = answered(nodes.get(index).ethChainId().send());
        if (answer.hasError()) {
            throw new IOException(answer.getError().getMessage());
        }
        if (answer.getChainId().longValue() != chainId) {
            throw new IllegalStateException("RPC endpoint %d is on chain %s, but swipeline.chain.id is %d"
                    .formatted(index + 1, answer.getChainId(), chainId));
        }
        checked.add(index);
    }

    private static <T extends Response<?>> T answered(@Nullable T response) throws IOException {
        if (response == null) {
            throw new IOException("The answer was empty");
        }
        if (response.hasError() && NODE_TROUBLE.contains(response.getError().getCode())) {
            throw new IOException(response.getError().getMessage());
        }
        return response;
    }
}

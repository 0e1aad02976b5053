package io.swipeline.sandbox.processes;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

public final class Parallel {

    private Parallel() {}

    /** Applies the function on this many threads, and returns the results in order. */
    public static <T, R> List<R> map(int threads, List<T> items, Function<T, R> function) {
        ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, threads));
        try {
            return items.stream()
                    .map(item -> CompletableFuture.supplyAsync(() -> function.apply(item), pool))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdownNow();
        }
    }
}

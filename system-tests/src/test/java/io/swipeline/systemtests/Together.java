package io.swipeline.systemtests;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

final class Together {

    private Together() {}

    /** Makes the call from this many threads at once. */
    static <T> List<T> run(int threads, Supplier<T> call) {
        return Stream.generate(() -> CompletableFuture.supplyAsync(call, task -> new Thread(task).start()))
                .limit(threads)
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
    }
}

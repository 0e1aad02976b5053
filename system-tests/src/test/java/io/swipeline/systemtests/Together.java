package io.swipeline.systemtests;

import io.swipeline.sandbox.processes.Parallel;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

final class Together {

    private Together() {}

    /** Makes the call from this many threads at once. */
    static <T> List<T> run(int threads, Supplier<T> call) {
        return Parallel.map(threads, Collections.nCopies(threads, call), Supplier::get);
    }
}

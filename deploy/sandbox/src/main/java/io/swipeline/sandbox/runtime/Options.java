package io.swipeline.sandbox.runtime;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;

/**
 * How to run a sandbox.
 *
 * @param faults whether the RPC and Sprinter are reached over {@link Link}s, and the chain can be reorged
 * @param settings given to every service, over the sandbox's own
 */
public record Options(Path data, int port, int replicas, boolean faults, Map<String, String> settings) {

    /** The project's root. */
    public static Path home() {
        return Path.of(requireNonNull(System.getProperty("swipeline.home"), "swipeline.home is not set"));
    }
}

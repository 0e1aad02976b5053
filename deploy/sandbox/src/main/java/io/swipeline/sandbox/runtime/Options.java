package io.swipeline.sandbox.runtime;

import static java.util.Objects.requireNonNull;

import io.swipeline.sandbox.chain.OperatorKind;
import java.nio.file.Path;
import java.util.Map;

/**
 * How to run a sandbox.
 *
 * @param operator for a new data folder; one that exists keeps its own
 * @param faults whether the RPC and Sprinter are reached over {@link Link}s, the chain can be reorged, and the draw keys are of every kind
 * @param settings given to every service, over the sandbox's own
 */
public record Options(
        Path data, int port, int replicas, OperatorKind operator, boolean faults, Map<String, String> settings) {

    /** The project's root. */
    public static Path home() {
        return Path.of(requireNonNull(System.getProperty("swipeline.home"), "swipeline.home is not set"));
    }
}

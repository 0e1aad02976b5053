package io.swipeline.sandbox.runtime;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.values.OperatorKind;
import java.nio.file.Path;
import java.util.Map;

/**
 * How to run a sandbox.
 *
 * @param operator for a new data folder; one that exists keeps its own
 * @param settings given to every service, over the sandbox's own
 */
public record Options(
        Path data, int port, int replicas, OperatorKind operator, Purpose purpose, Map<String, String> settings) {

    public enum Purpose {
        /** Its chain is saved. */
        KEPT,
        THROWAWAY,
        /** A throwaway with a database server for each service, and a chain that keeps no past states. */
        LOAD,
        /** A throwaway with {@link Link}s to the RPC and Sprinter, a chain that can be reorged, and every kind of signer. */
        FAULTS,
        /** As {@link #FAULTS}, and all but the gateway run at a lower priority. */
        CHAOS;

        boolean hasFaults() {
            return this == FAULTS || this == CHAOS;
        }
    }

    /** The project's root. */
    public static Path home() {
        return Path.of(requireNonNull(System.getProperty("swipeline.home"), "swipeline.home is not set"));
    }
}

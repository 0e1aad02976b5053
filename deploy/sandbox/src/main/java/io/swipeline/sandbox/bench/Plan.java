package io.swipeline.sandbox.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;

/**
 * What one run of the benchmark does.
 *
 * @param rate swipes a second in the steady cases
 * @param length that of each steady case
 */
public record Plan(Set<Case> cases, int cardholders, int rate, Duration length, Duration warmUp, Path plot) {}

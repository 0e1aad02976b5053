package io.swipeline.lifecycle.confirmations;

import jakarta.validation.constraints.NotNull;
import org.jspecify.annotations.Nullable;

/**
 * How a customer will confirm.
 *
 * @param deviceId for the method {@code device}
 * @param keyPurpose by default the unrestricted key, or the device's only one
 */
public record Means(
        @NotNull Method method,
        @Nullable String deviceId,
        @Nullable KeyPurpose keyPurpose) {}

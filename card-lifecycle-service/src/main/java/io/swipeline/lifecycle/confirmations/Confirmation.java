package io.swipeline.lifecycle.confirmations;

import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A challenge, as the app sees it.
 *
 * @param message what the wallet or the device must sign
 * @param resendAt when another code can be asked for
 */
public record Confirmation(
        String id,
        CustomerId customerId,
        Method method,
        Purpose purpose,
        Status status,
        @Nullable String message,
        @Nullable Integer codeLength,
        @Nullable Instant resendAt,
        int attemptsLeft,
        Instant expiresAt) {

    public enum Status {
        PENDING,
        CONFIRMED,
        /** Its attempts are used up, or its code could not be sent. */
        FAILED,
        /** Its time is up, or a newer code has taken its place. */
        EXPIRED
    }
}

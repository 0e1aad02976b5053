package io.swipeline.lifecycle.confirmations;

import io.swipeline.platform.values.CustomerId;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One request for a proof. It can be met once, so no proof can be used again.
 *
 * @param subject what its purpose applies to, such as a change request's id
 * @param smsTo set if a code is sent. The code then takes the place of the message.
 * @param code sealed
 */
record Challenge(
        String id,
        CustomerId customerId,
        Method method,
        Purpose purpose,
        String subject,
        String summary,
        String source,
        @Nullable String smsTo,
        @Nullable String code,
        Confirmation.Status status,
        int attemptsLeft,
        Instant createdAt,
        Instant expiresAt) {

    static final int ATTEMPTS = 3;
    static final int CODE_LENGTH = 6;
    static final Duration LIFETIME = Duration.ofMinutes(5);
    static final Duration RESEND_DELAY = Duration.ofMinutes(1);

    /** It names this challenge, whose id no other has had, so a signature of it is good nowhere else. */
    String message() {
        return "%s\n\nCustomer: %s\nConfirmation: %s\nExpires: %s".formatted(summary, customerId, id, expiresAt);
    }

    Confirmation view(Instant now) {
        boolean lapsed = status == Confirmation.Status.PENDING && !now.isBefore(expiresAt);
        boolean coded = smsTo != null;
        return new Confirmation(
                id,
                customerId,
                method,
                purpose,
                lapsed ? Confirmation.Status.EXPIRED : status,
                coded ? null : message(),
                coded ? CODE_LENGTH : null,
                coded ? createdAt.plus(RESEND_DELAY) : null,
                attemptsLeft,
                expiresAt);
    }
}

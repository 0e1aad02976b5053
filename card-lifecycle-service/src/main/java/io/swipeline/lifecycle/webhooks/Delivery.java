package io.swipeline.lifecycle.webhooks;

import io.swipeline.platform.values.Id;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * One message on its way to one receiver.
 *
 * @param messageId the event's id, which a redelivery keeps
 * @param payload the body, exactly as it is signed and sent
 * @param dueAt while it is pending, when it is next tried
 */
@Schema(name = "WebhookDelivery")
public record Delivery(
        String id,
        String subscriptionId,
        String messageId,
        String eventType,
        String payload,
        Status status,
        List<Attempt> attempts,
        @Nullable Instant dueAt,
        Instant createdAt) {

    static final int GONE = 410;

    private static final int UNPROCESSABLE = 422;

    /** The waits between the twenty attempts, which come to an hour short of seven days. */
    private static final List<Duration> WAITS = Stream.of(
                    "5S", "30S", "2M", "5M", "15M", "30M", "1H", "2H", "3H", "4H", "6H", "8H", "12H", "16H", "18H",
                    "20H", "24H", "24H", "28H")
            .map(wait -> Duration.parse("PT" + wait))
            .toList();

    public enum Status {
        PENDING,
        SUCCEEDED,
        /** The receiver answered 410 or 422. */
        REJECTED,
        /** Every attempt failed. */
        FAILED,
        /** Its subscription ended first. */
        CANCELED
    }

    /** It has either the receiver's status or the reason that there is none. */
    @Schema(name = "WebhookAttempt")
    public record Attempt(
            Instant at,
            long tookMs,
            @Nullable Integer responseStatus,
            @Nullable String error) {

        boolean got(int status) {
            return responseStatus != null && responseStatus == status;
        }
    }

    static Delivery of(String subscriptionId, String messageId, String eventType, String payload, Instant now) {
        return new Delivery(
                Id.next("whd"), subscriptionId, messageId, eventType, payload, Status.PENDING, List.of(), now, now);
    }

    Delivery again(Instant now) {
        return of(subscriptionId, messageId, eventType, payload, now);
    }

    Delivery after(Attempt attempt, Instant now) {
        Status next;
        if (attempt.responseStatus() != null && attempt.responseStatus() / 100 == 2) {
            next = Status.SUCCEEDED;
        } else if (attempt.got(GONE) || attempt.got(UNPROCESSABLE)) {
            next = Status.REJECTED;
        } else {
            next = status == Status.PENDING && attempts.size() >= WAITS.size() ? Status.FAILED : status;
        }
        return new Delivery(
                id,
                subscriptionId,
                messageId,
                eventType,
                payload,
                next,
                Stream.concat(attempts.stream(), Stream.of(attempt)).toList(),
                next == Status.PENDING ? now.plus(WAITS.get(attempts.size())) : null,
                createdAt);
    }
}

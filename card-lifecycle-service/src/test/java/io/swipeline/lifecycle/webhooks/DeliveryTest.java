package io.swipeline.lifecycle.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeliveryTest {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private static Delivery fresh() {
        return Delivery.of("whs_1", "evt_1", "swipeline.card.changed", "{}", START);
    }

    private static Delivery answered(Delivery delivery, int status) {
        return delivery.after(new Delivery.Attempt(delivery.dueAt(), 1, status, null), delivery.dueAt());
    }

    @Test
    void aReceiverThatKeepsFailingGetsTwentyAttemptsInSevenDays() {
        Delivery delivery = fresh();
        while (delivery.status() == Delivery.Status.PENDING) {
            delivery = answered(delivery, 500);
        }
        assertThat(delivery.status()).isEqualTo(Delivery.Status.FAILED);
        assertThat(delivery.attempts()).hasSize(20);
        assertThat(Duration.between(START, delivery.attempts().get(19).at()))
                .isBetween(Duration.ofHours(160), Duration.ofDays(7));
    }

    @ParameterizedTest
    @CsvSource({
        "200,SUCCEEDED",
        "204,SUCCEEDED",
        "302,PENDING",
        "404,PENDING",
        "429,PENDING",
        "410,REJECTED",
        "422,REJECTED"
    })
    void theStatusDecidesWhatFollows(int status, Delivery.Status expected) {
        assertThat(answered(fresh(), status).status()).isEqualTo(expected);
    }

    @Test
    void oneThatWasCanceledMeanwhileIsNotRevived() {
        Delivery.Attempt failure = new Delivery.Attempt(START, 1, 500, null);
        assertThat(answered(fresh(), 422).after(failure, START).status()).isEqualTo(Delivery.Status.REJECTED);
    }
}

package io.swipeline.executor.relaying;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class BlockClockTest {

    private final BlockClock clock = new BlockClock(Duration.ofMillis(200), Duration.ofMillis(20));

    private static Instant at(long millis) {
        return Instant.ofEpochSecond(1_000).plusMillis(millis);
    }

    private void caught(long block, long millis) {
        clock.saw(block - 1, at(millis - 5));
        clock.saw(block, at(millis));
    }

    @Test
    void aBlockSeenAfterALongLookAwaySaysNothing() {
        clock.saw(7, at(0));
        clock.saw(8, at(150));
        assertThat(clock.arrivalOf(9, at(150))).isEmpty();
    }

    @Test
    void aBlockThatWasSeenLateDoesNotMoveTheGuess() {
        caught(8, 100);
        caught(9, 340);
        assertThat(clock.arrivalOf(10, at(340))).contains(at(500));
    }

    @Test
    void aBlockThatIsThereEarlyDoes() {
        caught(8, 100);
        clock.saw(9, at(290));
        assertThat(clock.arrivalOf(10, at(290))).contains(at(490));
    }

    @Test
    void aCutoffThatHasPassedGivesWayToTheNext() {
        caught(8, 100);
        assertThat(clock.nextCutoff(Duration.ofMillis(40), at(259))).contains(at(260));
        assertThat(clock.nextCutoff(Duration.ofMillis(40), at(260))).contains(at(460));
        assertThat(clock.nextCutoff(Duration.ofMillis(40), at(5_000))).isEmpty();
    }
}

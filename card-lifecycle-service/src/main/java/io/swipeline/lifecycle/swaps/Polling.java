package io.swipeline.lifecycle.swaps;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** When to ask after a swap again. */
public final class Polling {
    /** An exchange that is paid late, or has failed, can still be finished by the provider's staff. */
    public static final Duration AFTERMATH = Duration.ofDays(30);

    public static final Duration SELDOM = Duration.ofHours(1);

    private Polling() {}

    /** The pause grows with the swap's age, since ChangeNOW allows only 30 calls a second. */
    public static Instant next(Instant began, Instant now, Duration least) {
        Duration byAge =
                Collections.min(List.of(SELDOM, Duration.between(began, now).dividedBy(50)));
        return now.plus(Collections.max(List.of(least, byAge)));
    }
}

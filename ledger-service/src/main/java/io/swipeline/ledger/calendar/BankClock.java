package io.swipeline.ledger.calendar;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Duration;

@Singleton
public class BankClock {
    private final CalendarSettings settings;

    BankClock(CalendarSettings settings) {
        this.settings = settings;
    }

    public Now now(Tx tx) {
        return now(ahead(tx));
    }

    public Duration ahead(Tx tx) {
        return settings.movable()
                ? Duration.ofSeconds(
                        tx.column(Long.class, "SELECT ahead_seconds FROM clock").get(0))
                : Duration.ZERO;
    }

    public Now now(Duration ahead) {
        return new Now(Times.now().plus(ahead), settings.timeZone(), ahead);
    }
}

package io.swipeline.credit.spending;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Some of one subject's lines: those spent from {@code since} and before {@code until}, or those {@code after} a line. */
public record Stretch(
        String subject,
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable Long after) {

    /** As {@code after}, it asks for just the last line. */
    public static final long LAST = -1;

    public static final Instant FOR_EVER = Instant.parse("9999-01-01T00:00:00Z");

    public static Stretch between(String subject, Instant since, Instant until) {
        return new Stretch(subject, since, until, null);
    }

    public static Stretch after(String subject, long seq) {
        return new Stretch(subject, null, null, seq);
    }
}

package io.swipeline.credit.controls;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.swipeline.credit.spending.Line;
import io.swipeline.credit.spending.Stretch;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.stream.Stream;

/**
 * What a limit's lines come to, up to {@code through} and from {@code since}. The journal is only added to, so a tally
 * stays true however old it is, and moving it on takes only the lines that are new or have left its window.
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
record Tally(String limitId, Instant since, long through, long used) {

    static Tally empty(Control limit, Instant since) {
        return new Tally(limit.id(), since, 0, 0);
    }

    /** Counting afresh is less work than taking off all that has left, once a window is wholly past. */
    Tally orAfresh(Instant start, Instant now) {
        return Duration.between(since, start).compareTo(Duration.between(start, now)) > 0
                ? new Tally(limitId, start, 0, 0)
                : this;
    }

    /** The lines that {@link #movedTo} must be given, for a tally that has counted some. */
    Stream<Stretch> needs(String subject, Instant start) {
        // Another replica's clock can be ahead of ours, so a window can move back too.
        Stream<Stretch> edge = start.equals(since)
                ? Stream.empty()
                : Stream.of(
                        start.isAfter(since)
                                ? Stretch.between(subject, since, start)
                                : Stretch.between(subject, start, since));
        return Stream.concat(edge, Stream.of(Stretch.after(subject, through)));
    }

    /** More of the subject's lines than it needs do no harm. */
    Tally movedTo(Instant start, Control limit, Collection<Line> lines) {
        long total = used;
        long last = through;
        for (Line line : lines) {
            boolean was = line.seq() <= through && !line.spend().at().isBefore(since);
            boolean is = !line.spend().at().isBefore(start);
            if (was != is) {
                total += is ? limit.weigh(line.spend()) : -limit.weigh(line.spend());
            }
            last = Math.max(last, line.seq());
        }
        return new Tally(limitId, start, last, total);
    }
}

package io.swipeline.platform.messaging;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JacksonException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;

/** Tells a failure of something we depend on, which passes, from a failure of the work itself, which does not. */
public final class Outages {
    private static final int MAX_CAUSES = 20;

    private Outages() {}

    public static boolean explain(Throwable failure) {
        return causeOf(failure).isPresent();
    }

    /** What failed, in words that are safe to show to a caller. Empty if it was no outage. */
    public static Optional<String> causeOf(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(Outages::isOutage)
                .findFirst()
                .map(Outages::describe);
    }

    private static String describe(Throwable outage) {
        if (outage instanceof SQLException sql) {
            return sql.getSQLState() == null
                    ? "The database has no connection to spare"
                    : "The database failed with SQLSTATE " + sql.getSQLState();
        }
        return outage instanceof KafkaException ? "Kafka is down" : "A server that this route needs is down";
    }

    private static boolean isOutage(Throwable cause) {
        if (cause instanceof SQLException sql) {
            // Classes 22 and 23 blame the data, and 54 its size. The rest blame the connection or the server.
            String state = requireNonNullElse(sql.getSQLState(), "");
            return !state.startsWith("22") && !state.startsWith("23") && !state.startsWith("54");
        }
        return cause instanceof KafkaException
                || (cause instanceof IOException && !(cause instanceof JacksonException));
    }
}

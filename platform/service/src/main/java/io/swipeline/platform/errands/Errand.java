package io.swipeline.platform.errands;

import java.time.Instant;
import java.util.Optional;

/**
 * A bean that does one kind of durable work. It may be run early, again, and after a replica has frozen even twice at
 * once, so it goes by what is stored and not by having been called.
 */
public interface Errand {

    Optional<Instant> DONE = Optional.empty();

    /** It is stored, so it cannot change. */
    String kind();

    /** Returns when to come back, or {@link #DONE}. If it throws, it is tried again after a growing wait. */
    Optional<Instant> run(String subject);
}

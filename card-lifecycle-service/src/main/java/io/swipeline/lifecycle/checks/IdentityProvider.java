package io.swipeline.lifecycle.checks;

import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.people.PersonDetails;
import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.values.Country;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A call throws a 503 if its outcome is unknown, and can always be made again. */
public interface IdentityProvider {

    /** Full is a video call with an agent, and light an automatic check. */
    enum Depth {
        FULL,
        LIGHT
    }

    enum Language {
        EN,
        DE
    }

    /** {@code url} is where the person goes, and {@code documentCountry} who issued what they showed. */
    record Outcome(
            IdentificationChanged.Status status,
            String url,
            @Nullable String reason,
            @Nullable Country documentCountry) {}

    boolean isConfigured();

    /** Starts the identification with that id, unless it has been started. */
    Outcome start(String id, Depth depth, Language language, PersonDetails person);

    Outcome outcome(String id);

    /** Against sanctions lists and the like. A business has no birth date. */
    DueDiligence screen(String name, @Nullable LocalDate birthDate, Country country);
}

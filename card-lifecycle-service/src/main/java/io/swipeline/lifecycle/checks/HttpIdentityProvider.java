package io.swipeline.lifecycle.checks;

import io.quarkus.runtime.Startup;
import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.people.PersonDetails;
import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.values.Country;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Startup
@Singleton
class HttpIdentityProvider implements IdentityProvider {
    private final Line line;

    private record Start(Depth method, Language language, PersonDetails person) {}

    private record Screening(String name, @Nullable LocalDate birthDate, Country country) {}

    private record Finding(DueDiligence result) {}

    HttpIdentityProvider(CheckSettings settings) {
        line = new Line("identity", settings.identityUrl(), settings.identityApiKey(), settings.timeout());
    }

    @Override
    public boolean isConfigured() {
        return line.isConfigured();
    }

    @Override
    public Outcome start(String id, Depth depth, Language language, PersonDetails person) {
        return line.call(
                "PUT",
                "/identifications/" + id,
                new Start(depth, language, person),
                Outcome.class,
                HttpIdentityProvider::isWhole);
    }

    @Override
    public Outcome outcome(String id) {
        return line.call("GET", "/identifications/" + id, null, Outcome.class, HttpIdentityProvider::isWhole);
    }

    @Override
    public DueDiligence screen(String name, @Nullable LocalDate birthDate, Country country) {
        return line.call(
                        "POST",
                        "/screenings",
                        new Screening(name, birthDate, country),
                        Finding.class,
                        found -> found.result() != null && found.result() != DueDiligence.PENDING)
                .result();
    }

    /** A success that does not say whose document was shown would get round the FATCA check. */
    private static boolean isWhole(Outcome outcome) {
        return outcome.status() != null
                && outcome.url() != null
                && (outcome.status() != IdentificationChanged.Status.SUCCESSFUL || outcome.documentCountry() != null);
    }
}

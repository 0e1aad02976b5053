package io.swipeline.lifecycle.issuing;

import io.swipeline.platform.problems.Problem;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The issuers whose APIs we can call. */
@Singleton
public class Issuers {

    private final List<CardIssuer> all;
    private final CardIssuer forNewCards;

    Issuers(Instance<CardIssuer> beans, IssuingSettings settings) {
        all = beans.stream().toList();
        forNewCards = all.stream()
                .filter(issuer -> issuer.name().equalsIgnoreCase(settings.issuer()))
                .findAny()
                .orElseThrow(() -> new IllegalStateException("swipeline.issuing.issuer must be one of "
                        + all.stream().map(CardIssuer::name).toList()));
    }

    /** The one that checks new customers. Throws a 501 if it is not set up. */
    public CardIssuer current() {
        return get(forNewCards.name());
    }

    public Optional<CardIssuer> find(String name) {
        return named(name).filter(issuer -> issuer.missingSetting().isEmpty());
    }

    /** Throws a 501 if it is not set up, or is one whose cards can only be linked. */
    public CardIssuer get(String name) {
        return find(name)
                .orElseThrow(() -> named(name)
                        .flatMap(CardIssuer::missingSetting)
                        .map(setting -> Problem.notConfigured("Calling " + name, setting))
                        .orElse(Problem.of(501, "not_configured", "Swipeline has no client for the API of " + name))
                        .exception());
    }

    private Optional<CardIssuer> named(String name) {
        return all.stream().filter(issuer -> issuer.name().equals(name)).findAny();
    }
}

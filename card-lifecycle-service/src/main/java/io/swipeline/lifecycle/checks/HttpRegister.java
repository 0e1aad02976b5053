package io.swipeline.lifecycle.checks;

import io.quarkus.runtime.Startup;
import io.swipeline.lifecycle.webhooks.Delivery;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.values.Country;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

@Startup
@Singleton
class HttpRegister implements Register {
    private static final int MAX_MATCHES = 50;

    private final Line line;

    private record Matches(List<RegisterEntry> companies) {}

    HttpRegister(CheckSettings settings) {
        line = new Line("register", settings.registerUrl(), settings.registerApiKey(), settings.timeout());
    }

    @Override
    public boolean isConfigured() {
        return line.isConfigured();
    }

    @Override
    public List<RegisterEntry> search(Country country, String name) {
        return line
                .call(
                        "GET",
                        "/companies?country=" + country.value() + "&name=" + Party.escape(name),
                        null,
                        Matches.class,
                        found -> found.companies() != null)
                .companies()
                .stream()
                .limit(MAX_MATCHES)
                .toList();
    }

    @Override
    public Optional<RegisterEntry> find(Registration registration) {
        String query = "/company?country=%s&number=%s&issuer=%s"
                .formatted(
                        registration.country().value(),
                        Party.escape(registration.number()),
                        Party.escape(Objects.toString(registration.issuer(), "")));
        return line.find(
                "GET",
                query,
                null,
                RegisterEntry.class,
                found -> found.name() != null && found.registrationNumber() != null);
    }

    @Override
    public Delivery order(String id, Registration registration) {
        return line.call("PUT", "/orders/" + id, registration, Delivery.class, found -> found.documents() != null);
    }
}

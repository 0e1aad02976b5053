package io.swipeline.gateway.issuers.checks;

import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.adapter.Endpoint;
import io.swipeline.gateway.adapter.IssuerAdapter;
import io.swipeline.platform.events.internal.CheckNotice;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.secrets.Secrets;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

@Singleton
class CheckAdapter implements IssuerAdapter {
    private final List<Endpoint> endpoints;

    CheckAdapter(CallbackSettings settings) {
        endpoints = Stream.concat(
                        endpoint(CheckNotice.Source.IDENTITY, settings.identitySecrets()).stream(),
                        endpoint(CheckNotice.Source.REGISTER, settings.registerSecrets()).stream())
                .toList();
    }

    @Override
    public String issuer() {
        return "checks";
    }

    @Override
    public List<Endpoint> endpoints() {
        return endpoints;
    }

    @Override
    public boolean takesSwipes() {
        return false;
    }

    private static Optional<Endpoint> endpoint(CheckNotice.Source source, Optional<List<String>> given) {
        String name = Json.name(source);
        return given.map(values -> Secrets.of("swipeline.callbacks." + name + "-secrets", values))
                .map(secrets -> new Endpoint(
                        "/webhooks/" + name,
                        webhook -> webhook.isSignedIn("x-signature", secrets),
                        body -> Delivery.News.of(
                                new CheckNotice(source, body.at("id").id()))));
    }
}

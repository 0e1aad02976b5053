package io.swipeline.gateway.issuers.stripe;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.issuers.stripe")
public interface StripeSettings {

    /** The signing secrets of both endpoints, and the old ones while rotating. Setting it switches the issuer on. */
    Optional<List<String>> secrets();

    /** The signing secrets of the endpoint for top-ups. */
    Optional<List<String>> paymentSecrets();

    /** The {@code Stripe-Version} to answer with when a request names none. */
    @WithDefault("2025-03-31.basil")
    String apiVersion();
}

package io.swipeline.sandbox.services;

import io.swipeline.sandbox.chain.Hub;
import io.swipeline.sandbox.changenow.ChangeNowStandIn;
import io.swipeline.sandbox.checks.IdentityStandIn;
import io.swipeline.sandbox.checks.RegisterStandIn;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.lithic.LithicStandIn;
import io.swipeline.sandbox.rain.RainStandIn;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.stripe.StripeStandIn;
import io.swipeline.sandbox.twilio.TwilioStandIn;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;

/** The stand-ins that the services call. */
public record Providers(
        RainStandIn rain,
        TwilioStandIn twilio,
        LithicStandIn lithic,
        ChangeNowStandIn changeNow,
        StripeStandIn stripe,
        IdentityStandIn identity,
        RegisterStandIn register) {

    public static Providers start(Vertx vertx, Path data, Credentials credentials, URI gateway, Anvil anvil, Hub hub)
            throws IOException {
        return new Providers(
                new RainStandIn(vertx, data.resolve("rain"), credentials.issuer("rain"), gateway, anvil, hub),
                new TwilioStandIn(vertx, credentials.twilioToken()),
                new LithicStandIn(vertx),
                new ChangeNowStandIn(vertx, data.resolve("changenow"), hub),
                new StripeStandIn(
                        vertx, data.resolve("stripe"), new Issuer("stripe", credentials.issuer("stripe"), gateway)),
                new IdentityStandIn(vertx, data.resolve("identity"), gateway),
                new RegisterStandIn(vertx, gateway));
    }
}

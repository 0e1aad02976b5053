package io.swipeline.sandbox.services;

import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.lithic.LithicStandIn;
import io.swipeline.sandbox.rain.RainStandIn;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.twilio.TwilioStandIn;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;

/** The stand-ins that card-lifecycle-service calls. */
public record Providers(RainStandIn rain, TwilioStandIn twilio, LithicStandIn lithic) {

    public static Providers start(Vertx vertx, Path data, Credentials credentials, URI gateway) throws IOException {
        Credentials.Issuer rain = credentials.issuer("rain");
        return new Providers(
                new RainStandIn(vertx, data.resolve("rain"), rain.secret(), new Issuer("rain", rain, gateway)),
                new TwilioStandIn(vertx, credentials.twilioToken()),
                new LithicStandIn(vertx));
    }
}

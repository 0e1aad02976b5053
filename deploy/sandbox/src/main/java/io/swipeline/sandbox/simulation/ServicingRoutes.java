package io.swipeline.sandbox.simulation;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.rain.RainError;
import io.swipeline.sandbox.services.Providers;
import io.swipeline.sandbox.twilio.TwilioStandIn;
import io.swipeline.sandbox.web.Routes;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Plays the issuer's staff, and a customer's phone. */
public record ServicingRoutes(Http api, Providers providers) {

    private static final int MAX_WALLETS = 10;

    enum Verdict {
        APPROVED,
        PENDING,
        NEEDS_INFORMATION,
        NEEDS_VERIFICATION,
        MANUAL_REVIEW,
        DENIED,
        LOCKED,
        CANCELED;

        String atRain() {
            return Pattern.compile("_(.)")
                    .matcher(Json.name(this))
                    .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
        }
    }

    enum StatusAtIssuer {
        ACTIVE,
        LOCKED,
        CANCELED
    }

    private record KycDecision(
            @Nullable Verdict status,
            @Nullable String reason,
            @Nullable Boolean webhook) {}

    private record CardChange(
            @Nullable StatusAtIssuer status, @Nullable List<@Nullable String> wallets) {}

    private record Messages(List<TwilioStandIn.Sms> data) {}

    public void addTo(Router router) {
        Routes.serve(router.post("/customers/:id/kyc"), 200, context -> atRain(() -> decide(context)));
        Routes.serve(router.post("/cards/:id/issuer-changes"), 200, context -> atRain(() -> change(context)));
        Routes.serve(router.get("/sms"), 200, context -> inbox(context.request().getParam("to", "")));
    }

    private Record decide(RoutingContext context) {
        KycDecision asked = Routes.body(context, KycDecision.class);
        return providers
                .rain()
                .users()
                .decide(
                        idAtRain(context, "/v1/customers/%s/kyc", "issuerUserId"),
                        Routes.required("status", asked.status()).atRain(),
                        requireNonNullElse(asked.reason(), ""),
                        requireNonNullElse(asked.webhook(), true));
    }

    private Record change(RoutingContext context) {
        CardChange asked = Routes.body(context, CardChange.class);
        List<@Nullable String> wallets = asked.wallets();
        if (wallets != null
                && (wallets.size() > MAX_WALLETS
                        || !wallets.stream().allMatch(name -> name != null && name.matches("\\w{1,50}")))) {
            throw Problem.invalidField("wallets", "must be at most " + MAX_WALLETS + " names such as apple_pay")
                    .exception();
        }
        return providers
                .rain()
                .cards()
                .change(
                        idAtRain(context, "/v1/cards/%s", "issuerCardId"),
                        asked.status() == null ? "" : Json.name(asked.status()),
                        wallets);
    }

    private String idAtRain(RoutingContext context, String route, String field) {
        String id = context.pathParam("id");
        JsonNode found =
                id.matches("\\w{1,70}") ? api.get(route.replace("%s", id)).json() : MissingNode.getInstance();
        if (!found.hasNonNull(field)) {
            throw Problem.notFound("card or application at Rain's stand-in").exception();
        }
        return found.get(field).asText();
    }

    private static Record atRain(Supplier<Record> work) {
        try {
            return work.get();
        } catch (RainError e) {
            throw Problem.of(422, "issuer_refused", "Rain's stand-in refused: " + e.getMessage())
                    .exception();
        }
    }

    /** A plus sign arrives as a space unless the caller escaped it, so only the digits count. */
    private Messages inbox(String to) {
        String digits = to.replaceAll("\\D", "");
        return new Messages(providers.twilio().inbox().stream()
                .filter(sms -> to.isEmpty() || sms.to().equals("+" + digits))
                .toList());
    }
}

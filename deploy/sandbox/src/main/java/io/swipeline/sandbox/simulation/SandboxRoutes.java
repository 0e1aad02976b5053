package io.swipeline.sandbox.simulation;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.secrets.Secrets;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.sandbox.cardholders.Cardholders;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.state.Credentials;
import io.swipeline.sandbox.web.Routes;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

public final class SandboxRoutes {

    private record NewCardholder(
            @Nullable String issuer,
            @Nullable Long collateralCents,
            @Nullable FundingMode fundingMode) {}

    private SandboxRoutes() {}

    public static Router create(Vertx vertx, Credentials credentials, Cardholders cardholders, Terminal terminal) {
        Secrets keys = Secrets.of(
                "the sandbox's keys", List.of("Bearer " + credentials.apiKey(), "Bearer " + credentials.adminKey()));
        Router router = Router.router(vertx);
        router.route()
                .handler(BodyHandler.create(false).setBodyLimit(Problem.MAX_BODY_BYTES))
                .failureHandler(Routes::fail);
        router.route().handler(context -> {
            if (!keys.include(requireNonNullElse(context.request().getHeader("Authorization"), ""))) {
                throw Problem.of(401, "unauthenticated", "Send a valid key as Authorization: Bearer <key>")
                        .exception();
            }
            context.next();
        });
        Routes.serve(router.get("/issuers"), 200, context -> Issuer.names());
        Routes.serve(router.post("/cardholders"), 201, context -> {
            NewCardholder asked = Routes.body(context, NewCardholder.class);
            return cardholders.create(
                    issuer(Routes.required("issuer", asked.issuer())),
                    Routes.cents("collateralCents", asked.collateralCents()),
                    requireNonNullElse(asked.fundingMode(), FundingMode.DRAW_FIRST));
        });
        Routes.serve(
                router.post("/purchases"),
                201,
                context -> terminal.authorize(Routes.body(context, Terminal.OnCard.class)));
        Routes.serve(
                router.post("/forced-captures"),
                201,
                context -> terminal.force(Routes.body(context, Terminal.OnCard.class)));
        Routes.serve(
                router.post("/refunds"),
                201,
                context -> terminal.refundUnlinked(Routes.body(context, Terminal.OnCard.class)));
        Routes.serve(
                router.post("/fraud-cases"),
                201,
                context -> terminal.suspect(Routes.body(context, Terminal.OnCard.class)));
        Routes.serve(
                router.post("/3ds-challenges"),
                201,
                context -> terminal.challenge(Routes.body(context, Terminal.OnCard.class)));
        onPurchase(router, "increments", terminal::increment);
        onPurchase(router, "reversals", terminal::reverse);
        onPurchase(router, "captures", terminal::capture);
        onPurchase(router, "refunds", terminal::refund);
        Routes.serve(router.post("/purchases/:id/expiry"), 200, context -> terminal.expire(context.pathParam("id")));
        return router;
    }

    static String issuer(String name) {
        return Issuer.names().stream()
                .filter(name.strip()::equalsIgnoreCase)
                .findAny()
                .orElseThrow(
                        Problem.invalidField("issuer", "must be one of " + String.join(", ", Issuer.names()))
                                ::exception);
    }

    private static void onPurchase(
            Router router, String step, BiFunction<String, Terminal.Amount, Terminal.Receipt> action) {
        Routes.serve(
                router.post("/purchases/:id/" + step),
                200,
                context -> action.apply(context.pathParam("id"), Routes.body(context, Terminal.Amount.class)));
    }
}

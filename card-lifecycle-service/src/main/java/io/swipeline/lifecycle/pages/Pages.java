package io.swipeline.lifecycle.pages;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
class Pages {
    private static final String CONSOLE_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    void route(@Observes Router router) {
        // People leave the slash out.
        List.of("/docs", "/console")
                .forEach(page -> router.getWithRegex(page).handler(context -> context.redirect(page + "/")));
        router.route("/console/*").order(Integer.MIN_VALUE).handler(context -> {
            // Its files have no version in their names, so a browser must not keep them past an upgrade.
            context.addHeadersEndHandler(end -> context.response().putHeader("Cache-Control", "no-store"));
            context.response()
                    .putHeader("Content-Security-Policy", CONSOLE_POLICY)
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Referrer-Policy", "no-referrer");
            context.next();
        });
    }
}

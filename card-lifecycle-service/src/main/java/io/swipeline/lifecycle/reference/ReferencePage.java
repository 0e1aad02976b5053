package io.swipeline.lifecycle.reference;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

@Singleton
class ReferencePage {

    /** People leave the slash out. */
    void redirect(@Observes Router router) {
        router.getWithRegex("/docs").handler(context -> context.redirect("/docs/"));
    }
}

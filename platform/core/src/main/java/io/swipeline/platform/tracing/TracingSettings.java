package io.swipeline.platform.tracing;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.tracing")
public interface TracingSettings {

    /** Where OTLP over HTTP goes, such as {@code http://collector:4318/v1/traces}. Without it, nothing is traced. */
    Optional<URI> endpoint();

    /** How many in a hundred webhooks begin a trace. */
    @WithDefault("100")
    int percent();
}

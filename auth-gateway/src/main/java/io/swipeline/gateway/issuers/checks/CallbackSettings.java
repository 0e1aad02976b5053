package io.swipeline.gateway.issuers.checks;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.callbacks")
public interface CallbackSettings {

    Optional<List<String>> identitySecrets();

    Optional<List<String>> registerSecrets();
}

package io.swipeline.gateway.issuers.marqeta;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "swipeline.issuers.marqeta")
public interface MarqetaSettings {

    /** For HTTP Basic, on the gateway and on the webhook. Setting it switches the issuer on. */
    Optional<String> username();

    /** Two while rotating. */
    Optional<List<String>> passwords();

    /** The webhook's signing secret. If set, every notification must be signed. Funding requests never are. */
    Optional<List<String>> secrets();
}

package io.swipeline.lifecycle.issuing;

import io.swipeline.platform.problems.Problem;
import org.jspecify.annotations.Nullable;

/** An issuer turned a request down. The message is the issuer's own. */
public final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public Refusal(String message) {
        super(message);
    }

    public static Problem problem(@Nullable String reason) {
        return Problem.of(422, "issuer_refused", "The issuer refused: " + reason);
    }
}

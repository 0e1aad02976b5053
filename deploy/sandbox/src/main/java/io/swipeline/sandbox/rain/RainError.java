package io.swipeline.sandbox.rain;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.swipeline.platform.problems.ProblemException;
import org.jspecify.annotations.Nullable;

/** Ends a request with an error in Rain's shape. */
public final class RainError extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int status;

    private record Body(String message, String error, int statusCode) {}

    RainError(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    static RainError notFound() {
        return new RainError(404, "Not found");
    }

    static Repeats.Answer answerTo(@Nullable Throwable failure) {
        int status = failure instanceof RainError error
                ? error.status
                : failure instanceof ProblemException || failure instanceof IllegalArgumentException ? 400 : 500;
        return new Repeats.Answer(
                status,
                new Body(
                        failure == null ? "" : String.valueOf(failure.getMessage()),
                        HttpResponseStatus.valueOf(status).reasonPhrase(),
                        status));
    }
}

package io.swipeline.lifecycle.checks;

import io.swipeline.platform.outside.Party;
import io.swipeline.platform.problems.Problem;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** JSON over HTTP to one provider, under a bearer key. */
final class Line {
    private final String name;
    private final Optional<Party> party;
    private final String key;

    Line(String name, Optional<URI> url, Optional<String> key, Duration timeout) {
        if (url.isPresent() != key.isPresent()) {
            throw new IllegalStateException(
                    "Set both swipeline.checks.%1$s-url and swipeline.checks.%1$s-api-key, or neither".formatted(name));
        }
        this.name = name;
        this.party = url.map(base -> new Party("The " + name + " provider", base, timeout));
        this.key = key.orElse("").strip();
    }

    boolean isConfigured() {
        return party.isPresent();
    }

    /** {@code whole} says whether an answer has all that it must. */
    <T> T call(String method, String path, @Nullable Record body, Class<T> type, Predicate<T> whole) {
        return find(method, path, body, type, whole).orElseThrow(() -> party().unavailable("does not know " + path));
    }

    /** Empty for a 404. */
    <T> Optional<T> find(String method, String path, @Nullable Record body, Class<T> type, Predicate<T> whole) {
        HttpRequest.Builder request = party().request(path).header("Authorization", "Bearer " + key);
        Party.Answer answer = party().send(
                        body == null
                                ? request.method(method, HttpRequest.BodyPublishers.noBody())
                                        .build()
                                : Party.withJson(request, method, body));
        if (answer.status() == 404) {
            return Optional.empty();
        } else if (answer.isRefusal()) {
            throw party().refused("status " + answer.status());
        }
        return Optional.of(Optional.of(party().read(answer, type))
                .filter(whole)
                .orElseThrow(() -> party().unavailable("gave an answer with a part missing")));
    }

    private Party party() {
        return party.orElseThrow(Problem.notConfigured("This", "swipeline.checks." + name + "-url")::exception);
    }
}

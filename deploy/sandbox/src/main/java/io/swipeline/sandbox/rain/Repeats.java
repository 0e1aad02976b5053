package io.swipeline.sandbox.rain;

import io.swipeline.platform.values.Recent;
import java.util.Collections;
import java.util.Map;
import java.util.function.Supplier;

/** Rain's idempotency: a key's answer stands unless it was a 5xx, and a repeat that overlaps the first gets a 429. */
final class Repeats {

    private static final int MAX_KEY_LENGTH = 64;
    private static final int MAX_KEYS = 100_000;
    private static final Answer UNDER_WAY =
            RainError.answerTo(new RainError(429, "A request with this key is in progress"));

    private final Map<String, Answer> answers = Collections.synchronizedMap(new Recent<>(MAX_KEYS));

    record Answer(int status, Object body) {}

    Answer once(String key, Supplier<Object> work) {
        if (key.isEmpty()) {
            return attempt(work);
        } else if (key.length() > MAX_KEY_LENGTH) {
            throw new RainError(400, "Idempotency-Key is too long");
        }
        Answer earlier = answers.putIfAbsent(key, UNDER_WAY);
        if (earlier != null) {
            return earlier;
        }
        Answer answer = attempt(work);
        answers.compute(key, (same, pending) -> answer.status() >= 500 ? null : answer);
        return answer;
    }

    private static Answer attempt(Supplier<Object> work) {
        try {
            return new Answer(200, work.get());
        } catch (RuntimeException e) {
            return RainError.answerTo(e);
        }
    }
}

package io.swipeline.gateway.adapter;

import io.swipeline.platform.problems.Problem;
import java.util.Map;

/** An HTTP response with a JSON body. */
public record Answer(int status, Map<String, String> headers, Record body) {

    public static Answer of(int status, Record body) {
        return new Answer(status, Map.of(), body);
    }

    public static Answer of(Problem problem) {
        return new Answer(problem.status(), Map.of("Content-Type", Problem.MEDIA_TYPE), problem);
    }
}

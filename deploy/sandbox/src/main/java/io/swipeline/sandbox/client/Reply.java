package io.swipeline.sandbox.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.processes.SandboxException;
import java.net.http.HttpHeaders;
import java.time.Duration;

public record Reply(String request, int status, HttpHeaders headers, String text, Duration took) {

    /** Missing if the body is empty. */
    public JsonNode json() {
        return text.isEmpty() ? MissingNode.getInstance() : Json.read(text, JsonNode.class);
    }

    public JsonNode expect(int expected) {
        if (status != expected) {
            throw new SandboxException("%s answered %d, not %d: %s".formatted(request, status, expected, text));
        }
        return json();
    }
}

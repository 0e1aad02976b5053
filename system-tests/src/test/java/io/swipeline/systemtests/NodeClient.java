package io.swipeline.systemtests;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.processes.Commands;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Opens and seals envelopes with code that shares nothing with the services. */
final class NodeClient {

    private NodeClient() {}

    static JsonNode run(String operation, JsonNode arguments) {
        // Escaped, so that the text does not depend on the locale.
        String ascii = Pattern.compile("[^\\x00-\\x7f]+")
                .matcher(arguments.toString())
                .replaceAll(found ->
                        found.group().chars().mapToObj("\\\\u%04x"::formatted).collect(Collectors.joining()));
        return Json.read(
                Commands.run(List.of("node", "src/test/resources/client.mjs", operation, ascii)), JsonNode.class);
    }

    static String sealPin(JsonNode jwk, String pin) {
        return run("sealPin", World.json("{'jwk':%s,'pin':'%s'}", jwk, pin)).asText();
    }

    static JsonNode newRsaKey() {
        return run("newRsaKey", World.json("{}"));
    }
}

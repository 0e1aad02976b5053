package io.swipeline.systemtests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.events.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the AsyncAPI document from the catalogue of messages, and compares two versions of it. */
final class AsyncApi {

    private AsyncApi() {}

    static JsonNode generate() {
        Schemas schemas = new Schemas();
        ObjectNode document = Reference.resource("asyncapi-head.yaml");
        for (MessageType type : MessageType.publicOnes()) {
            Topic topic = type.topic();
            String name = type.cloudEventsType();
            ObjectNode channel =
                    document.withObject("/channels/" + topic.category()).put("address", topic.kafkaName());
            channel.withObject("/messages/" + name).put("$ref", "#/components/messages/" + name);
            channel.withObject("/bindings/kafka/topicConfiguration")
                    .put("retention.ms", topic.retention().toMillis())
                    .putArray("cleanup.policy")
                    .add("delete");
            document.withObject("/operations/" + topic.category())
                    .put("action", "send")
                    .putObject("channel")
                    .put("$ref", "#/channels/" + topic.category());
            ObjectNode message = document.withObject("/components/messages/" + name)
                    .put("name", name)
                    .put("summary", type.description());
            message.putArray("traits").addObject().put("$ref", "#/components/messageTraits/cloudEvent");
            message.set("payload", schemas.reference(type.shape()));
        }
        document.withObject("/components").set("schemas", schemas.definitions());
        return document;
    }

    /** The changes that would break a reader of the earlier version, or a new reader that replays old events. */
    static List<String> breaks(JsonNode earlier, JsonNode later) {
        List<String> breaks = new ArrayList<>();
        for (String part : List.of("/channels", "/components")) {
            compare(part, earlier.at(part), later.at(part), breaks);
        }
        return breaks;
    }

    /** Objects and lists of values may grow, and prose may change. All else must stay, what is required too. */
    private static void compare(String place, JsonNode earlier, JsonNode later, List<String> breaks) {
        if (earlier.isObject() && later.isObject()) {
            if (!values(earlier.path("required")).equals(values(later.path("required")))) {
                breaks.add(place + "/required");
            }
            earlier.forEachEntry((name, value) -> {
                if (!name.equals("required") && !(name.matches("summary|description") && value.isTextual())) {
                    compare(place + "/" + name, value, later.path(name), breaks);
                }
            });
        } else if (place.endsWith(Schemas.VALUES)
                ? !values(later).containsAll(values(earlier))
                : !earlier.equals(later)) {
            breaks.add(place);
        }
    }

    private static Set<JsonNode> values(JsonNode list) {
        return list.valueStream().collect(Collectors.toSet());
    }
}

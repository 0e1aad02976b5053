package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MessageType;
import io.swipeline.platform.json.Json;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedEventsTest {

    @ParameterizedTest
    @MethodSource("io.swipeline.systemtests.Release#all")
    void everyMessageThatAReleaseSentIsReadWhole(Release release) throws IOException {
        JsonNode samples = Json.MAPPER.readTree(release.eventsFile().toFile());

        assertThat(samples.properties()).isNotEmpty().allSatisfy(sample -> {
            Message read = Json.read(
                    sample.getValue().toString(),
                    MessageType.named(sample.getKey()).orElseThrow().shape());
            assertThat(Release.losses(
                            sample.getKey(),
                            sample.getValue(),
                            Json.read(Json.write(read), JsonNode.class),
                            field -> true))
                    .isEmpty();
        });
    }

    @Test
    void aLostFieldOrRowAndAChangedValueAreFoundAndAnAdditionIsNot() {
        JsonNode then = Json.read("{\"rows\":[{\"id\":1,\"a\":1,\"b\":2},{\"id\":2}]}", JsonNode.class);
        JsonNode now = Json.read("{\"rows\":[{\"id\":3},{\"id\":1,\"a\":5,\"c\":3}]}", JsonNode.class);

        assertThat(Release.losses("", then, now, field -> true))
                .containsExactly(
                        "/rows/0/a was 1 and is 5",
                        "/rows/0/b was 2 and is gone",
                        "/rows/1 was {\"id\":2} and is gone");
    }
}

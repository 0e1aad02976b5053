package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.client.Http;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Walks every operation of the served document. What it saw is left in
 * target/api-examples.json, from where the document's examples are taken.
 */
class OpenApiIT {

    private final Http stranger = new Http(World.PARTS.baseUrl());

    @Test
    void everyOperationRefusesWhomItShouldAndAnswersAsTheDocumentSays() throws IOException {
        Walk walk = WholeWalk.take();

        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValue(new File("target/api-examples.json"), walk.seen());
        assertThat(walk.seen().fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(walk.operations());
    }

    @Test
    void thePageAndAllThatItLoadsAreServedWithoutAKey() {
        List<String> parts = Pattern.compile("(?:src|href)=\"(/[^\"]+)\"")
                .matcher(stranger.get("/docs/").text())
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(parts).hasSize(3).allMatch(part -> stranger.get(part).status() == 200);
        assertThat(stranger.get("/docs").headers().firstValue("Location")).contains("/docs/");
    }
}

package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The generated documents in docs/, and the parts that they are made from. */
final class Reference {

    private Reference() {}

    static ObjectNode resource(String name) {
        try (InputStream in = Reference.class.getResourceAsStream("/" + name)) {
            return (ObjectNode) Chart.YAML.readTree(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonNode published(String name) throws IOException {
        return Json.MAPPER.readTree(Path.of("../docs", name).toFile());
    }

    /** Rewrites the document if it is out of date, and then fails, so that the change is seen and committed. */
    static void assertCurrent(String name, JsonNode generated) throws IOException {
        Path file = Path.of("../docs", name);
        String text = Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(generated) + "\n";
        boolean current = Files.exists(file) && Files.readString(file).equals(text);
        if (!current) {
            Files.writeString(file, text);
        }
        assertThat(current)
                .as("docs/%s was out of date and has been rewritten. Review it, and build again", name)
                .isTrue();
    }
}

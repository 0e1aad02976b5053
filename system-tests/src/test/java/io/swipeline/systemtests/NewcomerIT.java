package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.json.Json;
import io.swipeline.sandbox.client.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** The walk from a new customer to a settled purchase. */
class NewcomerIT {
    private static final String URL = World.PARTS.baseUrl().toString();
    private static final String KEY = World.PARTS.credentials().apiKey();

    private static String script(String page, String heading) throws IOException {
        return Files.readString(Path.of("../docs", page))
                .replaceFirst("(?s).*?\n## " + heading + "\n.*?```sh\n(.*?)```.*", "$1");
    }

    @SideBySide
    void theLinesInTheDocsRunAsTheyAreWritten(@TempDir Path folder) throws Exception {
        Files.writeString(
                Files.createDirectory(folder.resolve(".swipeline")).resolve("sandbox.json"),
                Json.write(Map.of("baseUrl", URL, "apiKey", KEY)));
        String lines = script("sandbox.md", "Simulating purchases") + "echo; echo The walk\n"
                + script("api.md", "From a new customer to a settled purchase");

        String output = Cli.run(List.of("bash", "-euc", "cd \"$0\"\n" + lines, folder.toString()))
                .succeeded();

        assertThat(output).doesNotContain("urn:swipeline:problem");
        assertThat(output.substring(output.indexOf("The walk")))
                .contains("\"status\":\"captured\"", "\"movedCents\":5000", "\"balanced\":true");
    }

    @SideBySide
    void aClientThatIsGeneratedFromTheServedDocumentTakesTheSameWalk() throws Exception {
        Path folder = Files.createDirectories(Path.of("target/generated-client"));
        Files.writeString(
                folder.resolve("openapi.json"),
                new Http(World.PARTS.baseUrl()).get("/openapi.json").text());
        Files.writeString(folder.resolve("package.json"), "{\"type\":\"module\"}");
        Files.copy(Path.of("src/test/client/walk.ts"), folder.resolve("walk.ts"), StandardCopyOption.REPLACE_EXISTING);

        Cli.run(List.of(
                        "../node_modules/.bin/openapi-typescript",
                        folder + "/openapi.json",
                        "--output",
                        folder + "/openapi.d.ts"))
                .succeeded();
        Cli.run(List.of(
                        "../node_modules/.bin/tsc",
                        "--strict",
                        "--skipLibCheck",
                        "--target",
                        "es2022",
                        "--module",
                        "nodenext",
                        "--types",
                        "node",
                        folder + "/walk.ts"))
                .succeeded();

        assertThat(Cli.run(List.of("node", folder + "/walk.js", URL, KEY)).succeeded())
                .isEqualTo("captured\n");
    }
}

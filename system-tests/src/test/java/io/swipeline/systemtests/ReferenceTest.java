package io.swipeline.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swipeline.platform.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ReferenceTest {

    private static final String CARD = "/components/schemas/CardChanged";

    @Test
    void theOpenApiDocumentIsThatOfTheRoutes() throws IOException {
        Reference.assertCurrent("openapi.json", OpenApi.generate());
    }

    @Test
    void noTwoSchemasShareAName() {
        assertThat(OpenApi.generate().at("/components/schemas").fieldNames())
                .toIterable()
                .allMatch(name -> name.matches("[A-Za-z]+"));
    }

    @Test
    void everyBodyHasAnExampleThatFitsItsSchema() {
        JsonNode document = OpenApi.generate();
        assertThat(document.findParents("example"))
                .hasSizeGreaterThan(20)
                .allSatisfy(body -> assertThat(Schemas.violations(document, body.get("schema"), body.get("example")))
                        .as(body.get("schema").toString())
                        .isEmpty());
    }

    @Test
    void theAsyncApiDocumentIsThatOfTheEvents() throws IOException {
        Reference.assertCurrent("asyncapi.json", AsyncApi.generate());
    }

    @Test
    void noReaderOfTheEventsAsTheyWerePromisedIsBroken() {
        assertThat(AsyncApi.breaks(
                        Reference.resource("events-promised.json"),
                        Json.read(AsyncApi.generate().toString(), JsonNode.class)))
                .isEmpty();
    }

    @Test
    void aChangeThatWouldBreakAReaderIsCaughtAndAnAdditionIsNot() {
        assertThat(breaksOf(card -> card.withObject("/properties").remove("issuer")))
                .containsExactly(CARD + "/properties/issuer");
        assertThat(breaksOf(card -> card.withObject("/properties/version").put("type", "string")))
                .hasSize(1);
        assertThat(breaksOf(card -> card.withArray("/required").remove(0))).hasSize(1);
        assertThat(breaksOf(card -> card.withArray("/required").add("colour"))).hasSize(1);
        assertThat(breaksOf(card ->
                        card.withArray("/properties/status/" + Schemas.VALUES).remove(0)))
                .hasSize(1);
        assertThat(breaksOf(card ->
                        card.withArray("/properties/status/" + Schemas.VALUES).add("melted")))
                .isEmpty();
        assertThat(breaksOf(card -> card.withObject("/properties/colour").put("type", "string")))
                .isEmpty();
    }

    private static List<String> breaksOf(Consumer<ObjectNode> change) {
        JsonNode document = AsyncApi.generate();
        JsonNode changed = document.deepCopy();
        change.accept(changed.withObject(CARD));
        return AsyncApi.breaks(document, changed);
    }
}

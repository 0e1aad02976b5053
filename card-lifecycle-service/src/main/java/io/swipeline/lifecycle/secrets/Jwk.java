package io.swipeline.lifecycle.secrets;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.json.Json;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An RSA public key, as in RFC 7517. WebCrypto adds the last two members. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Jwk(
        @Text @Nullable String alg,

        @NotNull @Pattern(regexp = "[\\w+/=-]{1,20}", message = "must be base64url")
        String e,

        @Text @Nullable String kid,
        @NotNull @Text String kty,

        @NotNull @Pattern(regexp = "[\\w+/=-]{1,2000}", message = "must be base64url")
        String n,

        @Text @Nullable String use,
        @Nullable Boolean ext,
        @JsonProperty("key_ops") @Size(max = 10) @Nullable List<@NotNull String> keyOps) {

    /** Its members in alphabetical order, as {@code alg:RS256;e:AQAB;…}. */
    String signedText() {
        return Json.MAPPER
                .valueToTree(this)
                .propertyStream()
                .map(member -> member.getKey() + ":" + text(member.getValue()))
                .sorted()
                .collect(Collectors.joining(";"));
    }

    private static String text(JsonNode value) {
        return value.isArray()
                ? value.valueStream().map(JsonNode::asText).collect(Collectors.joining(","))
                : value.asText();
    }
}

package io.swipeline.platform.problems;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonLocation;
import io.swipeline.platform.json.Json;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An error for a caller. Programs go by {@code code}; {@code field} is the input at fault, if one is, and {@code missing} what a step that came too early waits for. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String type,
        String title,
        int status,
        String code,
        String detail,
        @Nullable String field,
        @Nullable List<Missing> missing)
        implements Serializable {
    public static final String MEDIA_TYPE = "application/problem+json";
    public static final int MAX_BODY_BYTES = 256 * 1024;

    public static Problem of(int status, String code, String detail, @Nullable String field) {
        String title = Character.toUpperCase(code.charAt(0)) + code.substring(1).replace('_', ' ');
        return new Problem("urn:swipeline:problem:" + code, title, status, code, detail, field, null);
    }

    public static Problem of(int status, String code, String detail) {
        return of(status, code, detail, null);
    }

    /** The complaint completes a sentence that starts with the field's name. */
    public static Problem invalidField(String field, String complaint) {
        return of(400, "invalid_field", field + " " + complaint, field);
    }

    public static Problem malformedBody(String complaint) {
        return of(400, "malformed_body", "The body " + complaint);
    }

    public static Problem notJson(@Nullable JsonLocation at) {
        // The parser's own message quotes the input, which may hold a secret.
        String place = at == null ? "" : " (line %d, column %d)".formatted(at.getLineNr(), at.getColumnNr());
        return malformedBody("is not valid JSON in a Unicode encoding, or repeats a field" + place);
    }

    public static Problem bodyTooLarge() {
        return bodyTooLarge(MAX_BODY_BYTES);
    }

    public static Problem bodyTooLarge(int maxBytes) {
        return of(413, "body_too_large", "The body is over the limit of " + maxBytes + " bytes");
    }

    /** Throws a 409 that lists them, if there are any. */
    public static void checkNothingMissing(String step, List<Missing> missing) {
        if (!missing.isEmpty()) {
            Problem plain = of(
                    409,
                    "requirements_missing",
                    step + " waits for: "
                            + missing.stream().map(Missing::code).distinct().collect(Collectors.joining(", ")));
            throw new Problem(plain.type, plain.title, plain.status, plain.code, plain.detail, null, missing)
                    .exception();
        }
    }

    public static Problem notFound(String what) {
        return of(404, "not_found", "There is no such " + what);
    }

    public ProblemException exception() {
        return new ProblemException(this);
    }

    /** For a feature whose outside party has not been set up. */
    public static Problem notConfigured(String feature, String setting) {
        return of(501, "not_configured", feature + " needs the setting " + setting);
    }

    /** For a step that the status of a card, an application or the like rules out. */
    public static Problem wrongStatus(String what, Enum<?> status, String consequence) {
        return wrongStatus(what, Json.name(status), consequence);
    }

    public static Problem wrongStatus(String what, String status, String consequence) {
        return of(409, "invalid_status", "The %s is %s, so %s".formatted(what, status, consequence));
    }

    /** There would be more of something than is allowed. */
    public static Problem limitReached(String detail) {
        return limitReached(detail, null);
    }

    public static Problem limitReached(String detail, @Nullable String field) {
        return of(409, "limit_reached", detail, field);
    }
}

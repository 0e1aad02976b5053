package io.swipeline.platform.problems;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.InvalidValueException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Says what is wrong with a JSON body in the caller's terms, not in Jackson's. */
public final class BodyProblems {

    private BodyProblems() {}

    public static Problem describe(JsonProcessingException failure) {
        if (!(failure instanceof JsonMappingException mapping) || failure.getCause() instanceof JsonParseException) {
            return Problem.notJson(failure.getLocation());
        }
        String field = mapping.getPath().stream()
                .map(step -> step.getFieldName() == null ? String.valueOf(step.getIndex()) : step.getFieldName())
                .collect(Collectors.joining("."));
        return field.isEmpty()
                ? Problem.malformedBody("must be one JSON object")
                : Problem.invalidField(field, complaint(mapping));
    }

    public static String mustBeOneOf(Object[] constants) {
        return Arrays.stream(constants)
                .map(constant -> Json.name((Enum<?>) constant))
                .collect(Collectors.joining(", ", "must be one of ", ""));
    }

    private static String complaint(JsonMappingException failure) {
        if (failure.getCause() instanceof InvalidValueException invalid) {
            return String.valueOf(invalid.getMessage());
        } else if (failure instanceof UnrecognizedPropertyException) {
            return "is not a field of this request";
        } else if (failure instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            Class<?> type = mismatch.getTargetType();
            if (type.isEnum()) {
                return mustBeOneOf(type.getEnumConstants());
            } else if (List.of(Long.class, long.class, Integer.class, int.class).contains(type)) {
                return "must be a whole number";
            } else if (type == LocalDate.class) {
                return "must be a date such as 1990-01-31";
            } else if (type == YearMonth.class) {
                return "must be a month such as 2030-01";
            } else if (type == Instant.class) {
                return "must be an RFC 3339 time such as 2026-01-31T09:30:00Z";
            }
        }
        return "has the wrong type, or is out of range";
    }
}

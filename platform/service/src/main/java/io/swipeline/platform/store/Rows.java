package io.swipeline.platform.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Carries records to and from PostgreSQL as JSON with snake_case names. A nested record becomes a jsonb column. */
final class Rows {
    private static final PropertyNamingStrategies.SnakeCaseStrategy NAMES =
            new PropertyNamingStrategies.SnakeCaseStrategy();
    private static final JsonMapper MAPPER =
            Json.builder().propertyNamingStrategy(NAMES).build();
    private static final Map<Class<?>, List<String>> COLUMNS = new ConcurrentHashMap<>();

    private Rows() {}

    static List<String> columns(Collection<? extends Record> rows) {
        return COLUMNS.computeIfAbsent(
                rows.iterator().next().getClass(),
                type -> Arrays.stream(type.getRecordComponents())
                        .map(component -> NAMES.translate(component.getName()))
                        .toList());
    }

    static String write(Collection<? extends Record> rows) {
        try {
            return MAPPER.writeValueAsString(rows);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Cannot write rows", e);
        }
    }

    static <T> T read(byte[] json, Class<T> row) {
        try {
            return MAPPER.readValue(json, row);
        } catch (IOException e) {
            throw new IllegalStateException("Cannot read a row as " + row.getSimpleName(), e);
        }
    }

    static Object argument(Object value) {
        if (value instanceof Collection<?> many) {
            return many.stream().map(one -> argument(one).toString()).toArray(String[]::new);
        } else if (value instanceof Enum<?> constant) {
            return Json.name(constant);
        } else if (value instanceof Usdc amount) {
            return amount.units();
        } else if (value instanceof Instant time) {
            return time.atOffset(ZoneOffset.UTC);
        }
        return value instanceof Id || value instanceof WalletAddress ? value.toString() : value;
    }
}

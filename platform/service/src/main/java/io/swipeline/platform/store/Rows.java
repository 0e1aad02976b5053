package io.swipeline.platform.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Carries records to and from PostgreSQL as JSON with snake_case names. A nested record becomes a JSON column. */
final class Rows {

    private static final PropertyNamingStrategies.SnakeCaseStrategy NAMES =
            new PropertyNamingStrategies.SnakeCaseStrategy();
    private static final JsonMapper MAPPER =
            Json.builder().propertyNamingStrategy(NAMES).build();
    private static final Map<Class<?>, List<Column>> COLUMNS = new ConcurrentHashMap<>();

    record Column(int index, String name, Method accessor) {

        @Nullable
        Object in(Record row) {
            try {
                return accessor.invoke(row);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("Cannot read " + accessor, e);
            }
        }
    }

    private Rows() {}

    static List<Column> of(Record row) {
        return COLUMNS.computeIfAbsent(row.getClass(), type -> {
            List<Column> columns = new ArrayList<>();
            for (RecordComponent component : type.getRecordComponents()) {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                columns.add(new Column(columns.size(), NAMES.translate(component.getName()), accessor));
            }
            return columns;
        });
    }

    static List<String> columns(Collection<? extends Record> rows) {
        return of(rows.iterator().next()).stream().map(Column::name).toList();
    }

    static String write(Object rows) {
        try {
            return MAPPER.writeValueAsString(rows);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Cannot write rows", e);
        }
    }

    /** Writes only the columns at these places. */
    static String write(Collection<? extends Record> rows, BitSet places) {
        List<Map<String, @Nullable Object>> parts = new ArrayList<>();
        for (Record row : rows) {
            Map<String, @Nullable Object> part = new HashMap<>();
            places.stream().mapToObj(of(row)::get).forEach(column -> part.put(column.name(), column.in(row)));
            parts.add(part);
        }
        return write(parts);
    }

    static <T> T read(byte[] json, Class<T> row) {
        try {
            return MAPPER.readValue(json, row);
        } catch (IOException e) {
            throw new IllegalStateException("Cannot read a row as " + row.getSimpleName(), e);
        }
    }

    static @Nullable Object argument(Object value) {
        if (value instanceof Optional<?> maybe) {
            return maybe.map(Rows::argument).orElse(null);
        } else if (value instanceof Collection<?> many) {
            return many.stream().map(one -> String.valueOf(argument(one))).toArray(String[]::new);
        } else if (value instanceof Enum<?> constant) {
            return Json.name(constant);
        } else if (value instanceof Usdc amount) {
            return amount.units();
        } else if (value instanceof Instant time) {
            return time.atOffset(ZoneOffset.UTC);
        } else if (value instanceof Id || value instanceof WalletAddress || value instanceof YearMonth) {
            return value.toString();
        }
        return value instanceof Record ? write(value) : value;
    }
}

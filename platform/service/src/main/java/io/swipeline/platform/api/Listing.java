package io.swipeline.platform.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.InvalidValueException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A filtered list, read a page at a time in descending order of a unique column: for ids, newest first. */
public final class Listing {
    private static final long DEFAULT_LIMIT = 50;
    private static final long MAX_LIMIT = 200;

    private final StringBuilder sql;
    private final List<Object> arguments = new ArrayList<>();
    private final String column;
    private final int limit;

    /** The cursor and the limit are the request's own parameters. */
    public Listing(String select, String column, @Nullable String cursor, @Nullable String limit) {
        this.sql = new StringBuilder(select).append(" WHERE true");
        this.column = column;
        this.limit = size(limit);
        where(column + " < ?", Params.optional("cursor", cursor, Listing::decode));
    }

    /** Adds a condition with one {@code ?}, if the caller gave its value. */
    public Listing where(String condition, Optional<?> value) {
        if (value.isPresent()) {
            sql.append(" AND ").append(condition);
            arguments.add(value.get());
        }
        return this;
    }

    public <T extends Record> Page<T> read(Tx tx, Class<T> row, Function<T, Object> columnOf) {
        String query = sql + " ORDER BY " + column + " DESC LIMIT " + (limit + 1);
        tx.planEachQuery();
        List<T> rows = tx.list(row, query, arguments.toArray());
        if (rows.size() <= limit) {
            return new Page<>(rows, null);
        }
        return new Page<>(rows.subList(0, limit), encode(columnOf.apply(rows.get(limit - 1))));
    }

    /** A page of a list that is all in memory, in its own order. */
    public static <T> Page<T> ofAll(List<T> all, @Nullable String cursor, @Nullable String limit) {
        int from = Params.number(
                        "cursor",
                        Params.optional("cursor", cursor, Listing::decode).orElse(null),
                        0,
                        all.size())
                .orElse(0L)
                .intValue();
        int to = Math.min(all.size(), from + size(limit));
        return new Page<>(all.subList(from, to), to < all.size() ? encode(to) : null);
    }

    private static int size(@Nullable String limit) {
        return Params.number("limit", limit, 1, MAX_LIMIT).orElse(DEFAULT_LIMIT).intValue();
    }

    private static String encode(Object last) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(("c:" + last).getBytes(UTF_8));
    }

    private static String decode(String cursor) {
        boolean base64 = cursor.matches("[\\w-]+") && cursor.length() % 4 != 1;
        String text = base64 ? new String(Base64.getUrlDecoder().decode(cursor), UTF_8) : "";
        if (!text.matches("c:\\p{Print}+")) {
            throw new InvalidValueException("must be the nextCursor of an earlier page");
        }
        return text.substring(2);
    }
}

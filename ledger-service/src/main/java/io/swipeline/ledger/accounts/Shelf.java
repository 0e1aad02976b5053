package io.swipeline.ledger.accounts;

import io.swipeline.platform.api.Listing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Id;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table of rows that belong to accounts. {@code name} is what an error calls one. */
public record Shelf<R extends Record & Owned>(Class<R> type, String table, String prefix, String name) {

    public String nextId() {
        return Id.next(prefix);
    }

    public R get(Tx tx, String id) {
        return where(tx, "id = ?", id).stream().findAny().orElseThrow(Problem.notFound(name)::exception);
    }

    public List<R> where(Tx tx, String condition, Object... values) {
        return tx.list(type, "SELECT * FROM " + table + " WHERE " + condition, values);
    }

    public R add(Tx tx, R row) {
        tx.insert(table, List.of(row));
        return row;
    }

    /** {@code assignments} is SQL, with a {@code ?} for each value. */
    public R update(Tx tx, String id, String assignments, Object... values) {
        return tx.update(type, table, id, assignments, values);
    }

    public Listing listing(@Nullable String cursor, @Nullable String limit) {
        return new Listing("SELECT * FROM " + table, "id", cursor, limit);
    }
}

package io.swipeline.platform.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** How some rows differ from what was read: those that are new, and the columns in which any of the others changed. */
final class Changes<T extends Record> {

    private final List<T> added = new ArrayList<>();
    private final List<T> changed = new ArrayList<>();
    private final BitSet differing = new BitSet();

    Changes(Collection<T> read, Collection<T> now) {
        Map<Object, T> stored = read.stream().collect(Collectors.toMap(Changes::keyOf, row -> row));
        for (T row : now) {
            T before = stored.get(keyOf(row));
            if (before == null) {
                added.add(row);
            } else if (!before.equals(row)) {
                changed.add(row);
                compare(before, row);
            }
        }
        differing.set(0);
    }

    List<T> added() {
        return added;
    }

    /** Those of the rows that changed. */
    List<Object> keys() {
        return changed.stream().map(Changes::keyOf).toList();
    }

    /** The key's column, and then those that changed. */
    List<String> columns() {
        return differing.stream().mapToObj(Rows.columns(changed)::get).toList();
    }

    String json() {
        return Rows.write(changed, differing);
    }

    private void compare(T before, T after) {
        for (Rows.Column column : Rows.of(after)) {
            if (!differing.get(column.index()) && !Objects.equals(column.in(before), column.in(after))) {
                differing.set(column.index());
            }
        }
    }

    private static Object keyOf(Record row) {
        return requireNonNull(Rows.of(row).get(0).in(row));
    }
}

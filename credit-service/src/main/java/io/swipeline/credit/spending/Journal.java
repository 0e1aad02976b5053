package io.swipeline.credit.spending;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The table of spending, which is only added to. A line is written under its account's lock, and a customer's are counted under the locks of all their accounts.
 * A business's are written under a lock that writers share, and that whoever counts them takes alone.
 */
public final class Journal {

    public static final String LINES = "SELECT seq, to_json(s) AS spend FROM spending s";

    private static final String STRETCHES = """
            SELECT seq, to_json(s) AS spend
            FROM json_to_recordset(?::json) AS w (subject text, since timestamptz, until timestamptz, after bigint), LATERAL (
                SELECT * FROM spending WHERE %1$s = w.subject AND at >= w.since AND at < w.until
                UNION ALL
                SELECT * FROM spending WHERE %1$s = w.subject AND seq > CASE w.after
                    WHEN -1 THEN (SELECT max(seq) - 1 FROM spending WHERE %1$s = w.subject) ELSE w.after END) s""";

    private Journal() {}

    public static void add(Tx tx, List<Spend> spends) {
        lock(
                tx,
                spends.stream()
                        .map(Spend::businessId)
                        .filter(Objects::nonNull)
                        .map(BusinessId::value)
                        .toList(),
                Set.of());
        tx.insert("spending", spends);
    }

    /** Locks businesses in the order of their ids: after any accounts, and before the program's reserve. */
    public static void lock(Tx tx, Collection<String> businesses, Set<String> counted) {
        for (String business : new TreeSet<>(businesses)) {
            tx.run(
                    counted.contains(business)
                            ? "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))"
                            : "SELECT pg_advisory_xact_lock_shared(hashtextextended(?, 0))",
                    business);
        }
    }

    /** Each line once, in no order. */
    public static Collection<Line> read(Tx tx, Collection<Stretch> stretches) {
        Map<Long, Line> lines = new HashMap<>();
        stretches.stream()
                .collect(Collectors.groupingBy(stretch -> columnOf(stretch.subject())))
                .forEach((column, some) -> tx.list(Line.class, STRETCHES.replace("%1$s", column), Json.write(some))
                        .forEach(line -> lines.put(line.seq(), line)));
        return lines.values();
    }

    public static String columnOf(String subject) {
        return switch (subject.substring(0, subject.indexOf('_'))) {
            case "card" -> "card_id";
            case "acct" -> "account_id";
            case "cus" -> "customer_id";
            default -> "business_id";
        };
    }
}

package io.swipeline.sandbox.bench;

import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where the time and the gas of draw-first swipes went, from the services' own records of a stretch of load. */
record Stages(Parts parts, Sample sample) {
    private static final List<String> NAMES = List.of(
            "gateway, Kafka, limits checked",
            "decision stored, Kafka, draw queued",
            "waiting for a batch, signed",
            "sent, block, receipt, Kafka, answer made");

    /** The median of each stage. */
    List<String> lines() throws SQLException {
        Map<String, List<String>> onChain = new HashMap<>();
        parts.postgres()
                .query(Service.CHAIN_EXECUTOR.database(), """
                SELECT m.id, extract(epoch FROM queued_at), extract(epoch FROM s.created_at)
                FROM movements m JOIN submissions s ON s.id = submission_id WHERE %s""".formatted(during("queued_at")))
                .forEach(row -> onChain.put(row.get(0), row));
        List<double[]> swipes = new ArrayList<>();
        for (List<String> row :
                parts.postgres().query(Service.CREDIT_SERVICE.database(), """
                SELECT m.id, extract(epoch FROM received_at), extract(epoch FROM checked_at), extract(epoch FROM (outcome ->> 'at')::timestamptz)
                FROM decisions JOIN movements m USING (transaction_id) WHERE outcome ->> 'status' = 'approved' AND %s""".formatted(during("received_at")))) {
            List<String> draw = onChain.get(row.get(0));
            if (draw != null) {
                swipes.add(Stream.of(row.get(1), row.get(2), draw.get(1), draw.get(2), row.get(3))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
            }
        }
        return IntStream.range(0, NAMES.size())
                .mapToObj(stage -> "  %-42s %6.1f ms"
                        .formatted(
                                NAMES.get(stage),
                                swipes.stream()
                                        .mapToDouble(times -> (times[stage + 1] - times[stage]) * 1000)
                                        .sorted()
                                        .skip(swipes.size() / 2)
                                        .findFirst()
                                        .orElse(Double.NaN)))
                .toList();
    }

    long gasPerDraw() throws SQLException {
        long gas = 0;
        long draws = 0;
        for (List<String> batch : parts.postgres()
                .query(
                        Service.CHAIN_EXECUTOR.database(),
                        "SELECT tx_hash, jsonb_array_length(movements) FROM submissions WHERE kind = 'draw' AND tx_hash IS NOT NULL AND "
                                + during("created_at"))) {
            gas += parts.anvil()
                    .rpc()
                    .receipt(batch.get(0))
                    .orElseThrow()
                    .getGasUsed()
                    .longValue();
            draws += Long.parseLong(batch.get(1));
        }
        return gas / Math.max(1, draws);
    }

    private String during(String column) {
        return "%s BETWEEN '%s' AND '%s'"
                .formatted(column, sample.start(), sample.start().plus(sample.length()));
    }
}

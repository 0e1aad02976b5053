package io.swipeline.sandbox.bench;

import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where the time and the gas of draw-first swipes went, from the services' own records of a stretch of load. */
record Stages(Parts parts, Sample sample) {

    private static final List<String> NAMES = List.of(
            "gateway, Kafka, limits checked",
            "stored, Kafka, waiting for a batch",
            "queued, claimed, signed",
            "stored, sent, block, receipt",
            "stored, Kafka, answer made");

    List<String> lines() throws SQLException {
        Map<String, List<String>> onChain = new HashMap<>();
        query(Service.CHAIN_EXECUTOR, """
                SELECT m.id, extract(epoch FROM queued_at), extract(epoch FROM s.created_at), extract(epoch FROM reported_at)
                FROM movements m JOIN submissions s ON s.id = submission_id
                JOIN (SELECT payload::json #>> '{change,movementId}' AS id, min(created_at) AS reported_at FROM outbox
                      WHERE type LIKE '%movement.reported' GROUP BY 1) o ON o.id = m.id
                WHERE
                """ + during("queued_at")).forEach(row -> onChain.put(row.get(0), row));
        List<double[]> swipes = new ArrayList<>();
        for (List<String> row : query(Service.CREDIT_SERVICE, """
                SELECT m.id, extract(epoch FROM received_at), extract(epoch FROM checked_at),
                       extract(epoch FROM (outcome ->> 'at')::timestamptz)
                FROM decisions JOIN movements m USING (transaction_id) WHERE outcome ->> 'status' = 'approved' AND
                """ + during("received_at"))) {
            List<String> draw = onChain.get(row.get(0));
            if (draw != null) {
                swipes.add(Stream.of(row.get(1), row.get(2), draw.get(1), draw.get(2), draw.get(3), row.get(3))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
            }
        }
        List<String> lines = new ArrayList<>();
        double inside = 0;
        for (int stage = 0; stage < NAMES.size(); stage++) {
            int from = stage;
            double mean = swipes.stream()
                    .mapToDouble(times -> (times[from + 1] - times[from]) * 1000)
                    .average()
                    .orElse(0);
            lines.add(line(NAMES.get(stage), mean));
            inside += mean;
        }
        lines.add(line("stored, Kafka, HTTP in and out", sample.micros().getMean() / 1000 - inside));
        return lines;
    }

    /** All the gas of the batches, over the draws that succeeded in them. */
    long gasPerDraw() throws SQLException {
        long gas = 0;
        long draws = 0;
        for (List<String> batch : query(Service.CHAIN_EXECUTOR, """
                SELECT tx_hash, count(*) FILTER (WHERE m.status = 'confirmed')
                FROM submissions s JOIN movements m ON submission_id = s.id WHERE s.kind = 'draw' AND tx_hash IS NOT NULL AND
                """ + during("created_at") + " GROUP BY tx_hash")) {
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

    private static String line(String stage, double millis) {
        return "  %-36s %6.1f ms on average".formatted(stage, millis);
    }

    private List<List<String>> query(Service service, String sql) throws SQLException {
        return parts.postgres().query(service.database(), sql);
    }

    private String during(String column) {
        return "%s BETWEEN '%s' AND '%s'"
                .formatted(column, sample.start(), sample.start().plus(sample.length()));
    }
}

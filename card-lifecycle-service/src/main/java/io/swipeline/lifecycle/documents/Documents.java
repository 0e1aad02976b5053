package io.swipeline.lifecycle.documents;

import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

public final class Documents {

    private Documents() {}

    public static Optional<String> latest(Tx tx, BusinessId business, DocumentType type) {
        return tx
                .column(
                        String.class,
                        "SELECT id FROM documents WHERE business_id = ? AND type = ? ORDER BY id DESC LIMIT 1",
                        business,
                        type)
                .stream()
                .findAny();
    }

    /** Those of the types of which the business has handed in nothing since then. */
    public static List<DocumentType> lacking(Tx tx, BusinessId business, List<DocumentType> types, Instant since) {
        List<String> there = tx.column(
                String.class,
                "SELECT DISTINCT type FROM documents WHERE business_id = ? AND created_at >= ?",
                business,
                since);
        return types.stream().filter(type -> !there.contains(Json.name(type))).toList();
    }
}

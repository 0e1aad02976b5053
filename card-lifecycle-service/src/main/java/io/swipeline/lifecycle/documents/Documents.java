package io.swipeline.lifecycle.documents;

import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import java.time.Instant;
import java.util.List;

public final class Documents {

    private Documents() {}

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

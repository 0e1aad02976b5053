package io.swipeline.ledger.bankfiles;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Times;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file for the bank, or from it.
 *
 * @param items its transfers, direct debits, statuses or entries
 * @param repeated those that had been taken in before, from this file or another, and so did nothing
 * @param unmatched those that fit nothing of ours. Their money is in {@code bank:suspense}. The first 100 are in {@code notes}.
 * @param handedOverAt when it was marked as given to the bank
 */
public record BankFile(
        String id,
        Type type,
        String messageId,
        int items,
        int repeated,
        int unmatched,
        List<String> notes,
        @Nullable Instant handedOverAt,
        Instant createdAt) {

    public enum Type {
        @JsonProperty("pain.001")
        PAIN_001,
        @JsonProperty("pain.002")
        PAIN_002,
        @JsonProperty("pain.008")
        PAIN_008,
        @JsonProperty("camt.053")
        CAMT_053,
        @JsonProperty("camt.054")
        CAMT_054
    }

    static BankFile outgoing(String id, Type type, int items) {
        return new BankFile(id, type, Wire.id(id), items, 0, 0, List.of(), null, Times.now());
    }

    void store(Tx tx, String xml) {
        tx.insert("bank_files", List.of(this));
        tx.run("INSERT INTO bank_file_contents VALUES (?, ?, ?)", id, Digests.sha256Hex(xml), xml);
    }
}

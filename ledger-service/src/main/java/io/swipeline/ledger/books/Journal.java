package io.swipeline.ledger.books;

import io.swipeline.platform.events.EntryPosted;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appends entries and publishes them. The database keeps the balances, and refuses any change to what is written. */
public final class Journal {

    private record EntryRow(
            String id,
            String type,
            AccountId accountId,
            TransactionId transactionId,
            @Nullable MovementId movementId,
            @Nullable String reference,
            @Nullable String txHash,
            Instant postedAt) {}

    private record PostingRow(
            String entryId,
            int position,
            String purpose,
            String source,
            String destination,
            long amountUnits,
            String asset) {}

    private Journal() {}

    public static void append(Tx tx, List<EntryPosted> entries) {
        List<EntryRow> heads = new ArrayList<>();
        List<PostingRow> lines = new ArrayList<>();
        for (EntryPosted entry : entries) {
            heads.add(new EntryRow(
                    entry.entryId(),
                    entry.type(),
                    entry.accountId(),
                    entry.transactionId(),
                    entry.movementId(),
                    entry.reference(),
                    entry.txHash(),
                    entry.postedAt()));
            int position = 0;
            for (EntryPosted.Posting line : entry.postings()) {
                lines.add(new PostingRow(
                        entry.entryId(),
                        position++,
                        line.purpose(),
                        line.source(),
                        line.destination(),
                        line.amountUnits(),
                        line.asset()));
            }
            tx.publish(entry);
        }
        tx.insert("entries", heads);
        tx.insert("postings", lines);
    }
}

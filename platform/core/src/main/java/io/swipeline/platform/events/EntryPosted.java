package io.swipeline.platform.events;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A ledger entry. Each posting takes from one ledger account what it gives another, so an entry always balances. {@code transactionId} is shared by the entries of one card transaction, or of one other thing, whose own id is then in {@code reference} or {@code movementId}. */
public record EntryPosted(
        String entryId,
        String type,
        AccountId accountId,
        TransactionId transactionId,
        @Nullable MovementId movementId,
        @Nullable String reference,
        @Nullable String txHash,
        List<Posting> postings,
        Instant postedAt)
        implements TransactionMessage {

    /** {@code amountUnits} is in the smallest unit of the asset: cents of USD, millionths of USDC. */
    public record Posting(
            String purpose,
            String source,
            String destination,
            @JsonFormat(shape = JsonFormat.Shape.STRING) long amountUnits,
            String asset) {}
}

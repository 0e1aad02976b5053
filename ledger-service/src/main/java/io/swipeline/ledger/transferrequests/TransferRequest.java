package io.swipeline.ledger.transferrequests;

import io.swipeline.ledger.accounts.Owned;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record TransferRequest(
        String id,
        AccountId accountId,
        long amountCents,
        long executedCents,
        boolean resolved,
        @Nullable String description,
        List<Part> executions,
        Instant createdAt)
        implements Owned {
    static final Shelf<TransferRequest> SHELF =
            new Shelf<>(TransferRequest.class, "transfer_requests", "trq", "transfer request");

    public enum Type {
        /** To another restricted account of the same holder. */
        CRYPTO_EXCHANGE,
        /** To the program's billing account. */
        PARTNER_FEE
    }

    @Schema(name = "TransferRequestExecution")
    public record Part(
            Type type, long amountCents, @Nullable AccountId recipientAccountId, Instant at) {}

    long reservedCents() {
        return resolved ? 0 : amountCents - executedCents;
    }
}

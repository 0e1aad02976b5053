package io.swipeline.ledger.books;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.events.EntryPosted;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.TransactionId;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/ledger")
public class LedgerResource {
    private final Database database;

    /** {@code amountUnits} is what came in less what went out, in the smallest unit of the asset. */
    public record Balance(
            String ledgerAccount,
            String asset,
            @JsonFormat(shape = JsonFormat.Shape.STRING) long amountUnits) {}

    public record Entry(
            String id,
            String type,
            AccountId accountId,
            TransactionId transactionId,
            @Nullable MovementId movementId,
            @Nullable String reference,
            @Nullable String txHash,
            List<EntryPosted.Posting> postings,
            Instant postedAt) {}

    LedgerResource(Database database) {
        this.database = database;
    }

    @GET
    @Path("/entries")
    @Operation(operationId = "listEntries", summary = "List ledger entries")
    public Page<Entry> entries(
            @RestQuery @Nullable String accountId,
            @RestQuery @Nullable String transactionId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        String select =
                "SELECT *, (SELECT json_agg(p ORDER BY position) FROM postings p WHERE entry_id = id) AS postings FROM entries";
        Listing listing = new Listing(select, "id", cursor, limit)
                .where("account_id = ?", Params.optional("accountId", accountId, AccountId::new))
                .where("transaction_id = ?", Params.optional("transactionId", transactionId, TransactionId::new));
        return database.call(tx -> listing.read(tx, Entry.class, Entry::id));
    }

    @GET
    @Path("/balances")
    @Operation(operationId = "listBalances", summary = "List ledger balances")
    public Page<Balance> balances(
            @RestQuery @Nullable String accountId,
            @RestQuery @Nullable String ledgerAccount,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM balances", "key", cursor, limit)
                .where(
                        "starts_with(key, ?)",
                        Params.optional("accountId", accountId, AccountId::new).map(id -> id + ":"))
                .where(
                        "starts_with(key, ?)",
                        Params.text("ledgerAccount", ledgerAccount).map(name -> name + "/"));
        return database.call(
                tx -> listing.read(tx, Balance.class, balance -> balance.ledgerAccount() + "/" + balance.asset()));
    }
}

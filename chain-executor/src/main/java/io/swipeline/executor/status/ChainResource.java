package io.swipeline.executor.status;

import io.swipeline.executor.relaying.Submission;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.events.internal.MovementRequested;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/chain")
public class ChainResource {
    private final Database database;
    private final Rpc rpc;
    private final Funds funds;
    private final ChainSettings chain;

    @Schema(name = "Chain")
    public record Overview(
            long chainId,
            long blockNumber,
            WalletAddress operator,
            OperatorKind operatorKind,
            WalletAddress settlementAddress,
            long queuedMovements,
            List<KeyView> keys) {}

    /**
     * A signing key.
     *
     * @param kind whether it sends draws, or is the treasury and sends returns
     * @param heldBy the replica that is using it, if one is
     */
    public record KeyView(
            WalletAddress address,
            MovementKind kind,
            String gasWei,
            @Nullable Usdc usdcUnits,
            boolean low,
            int inFlight,
            @Nullable String heldBy) {}

    /** {@code hashes} has the first signed transaction and each replacement; {@code txHash} is the one that was mined. */
    @Schema(name = "ChainTransaction")
    public record TransactionView(
            String id,
            WalletAddress signer,
            long nonce,
            MovementKind kind,
            Submission.Status status,
            List<MovementId> movementIds,
            List<String> hashes,
            String maxFeeWei,
            @Nullable String txHash,
            @Nullable Long blockNumber,
            Instant createdAt) {

        static TransactionView of(Submission one) {
            return new TransactionView(
                    one.id(),
                    one.signer(),
                    one.nonce(),
                    one.kind(),
                    one.status(),
                    one.movements().stream().map(MovementRequested::movementId).toList(),
                    one.versions().stream().map(Submission.Version::hash).toList(),
                    one.latest().fees().maxFee().toString(),
                    one.txHash(),
                    one.txHash() == null ? null : one.blockNumber(),
                    one.createdAt());
        }
    }

    private record Use(int inFlight, @Nullable String heldBy) {}

    ChainResource(Database database, Rpc rpc, Funds funds, ChainSettings chain) {
        this.database = database;
        this.rpc = rpc;
        this.funds = funds;
        this.chain = chain;
    }

    @GET
    @Operation(operationId = "getChain", summary = "Read the state of the chain and of the keys")
    public Overview overview() {
        long queued = database.call(
                        tx -> tx.column(Long.class, "SELECT count(*) FROM movements WHERE status = 'queued'"))
                .get(0);
        return new Overview(
                chain.id(),
                rpc.blockNumber(),
                chain.operator(),
                chain.operatorKind(),
                chain.settlementAddress(),
                queued,
                keys().data());
    }

    @GET
    @Path("/keys")
    @Operation(operationId = "listChainKeys", summary = "List the signing keys")
    public Page<KeyView> keys() {
        return new Page<>(funds.read().stream().map(this::view).toList(), null);
    }

    @GET
    @Path("/transactions")
    @Operation(operationId = "listChainTransactions", summary = "List the transactions sent to the chain")
    public Page<TransactionView> transactions(
            @RestQuery @Nullable String signer,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String movementId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM submissions", "id", cursor, limit)
                .where("signer = ?", Params.optional("signer", signer, WalletAddress::new))
                .where("status = ?", Params.choice("status", status, Submission.Status.class))
                .where(
                        "id = (SELECT submission_id FROM movements WHERE movements.id = ?)",
                        Params.optional("movementId", movementId, MovementId::new));
        return database.call(tx -> listing.read(tx, Submission.class, Submission::id))
                .map(TransactionView::of);
    }

    private KeyView view(Funds.Balance key) {
        Use use = database.call(tx -> tx.find(Use.class, """
                SELECT (SELECT count(*) FROM submissions WHERE signer = ? AND status = 'pending') AS in_flight,
                    (SELECT holder FROM leases WHERE name = 'key:' || ? AND expires_at > now()) AS held_by""", key.address(), key.address()))
                .orElseThrow();
        return new KeyView(
                key.address(),
                key.kind(),
                key.gasWei().toString(),
                key.usdc(),
                key.low(),
                use.inFlight(),
                use.heldBy());
    }
}

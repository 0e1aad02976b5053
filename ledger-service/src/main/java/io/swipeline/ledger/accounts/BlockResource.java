package io.swipeline.ledger.accounts;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Origin;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}/blocks")
public class BlockResource {
    private static final int MAX_BLOCKS = 20;

    private final Teller teller;
    private final Caller caller;

    /** {@code stops} is {@code all} unless it is given. */
    public record NewBlock(
            Block.@Nullable Stops stops,
            @NotNull Block.Reason reason,
            @Text @Nullable String note) {}

    BlockResource(Teller teller, Caller caller) {
        this.teller = teller;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "blockAccount", summary = "Block an account")
    public Block add(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewBlock request) {
        if (request.reason().compareTo(Block.Reason.COMPLIANCE) >= 0) {
            caller.checkIsAdmin("This reason", "reason");
        }
        return teller.once(key, accountId, request, Block.class, (till, account) -> {
            if (till.tx().count("SELECT FROM blocks WHERE account_id = ? AND origin = ?", account.id(), caller.origin())
                    >= MAX_BLOCKS) {
                throw Problem.limitReached("You can set at most " + MAX_BLOCKS + " blocks on an account")
                        .exception();
            }
            Block block = Block.SHELF.add(
                    till.tx(),
                    new Block(
                            Block.SHELF.nextId(),
                            account.id(),
                            requireNonNullElse(request.stops(), Block.Stops.ALL),
                            request.reason(),
                            request.note(),
                            caller.origin(),
                            till.now().instant()));
            Block.apply(till, account.id());
            return block;
        });
    }

    /** A customer must not be tipped off, so a token sees only its own. */
    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listBlocks", summary = "List an account's blocks")
    public Page<Block> list(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(
                Block.SHELF,
                accountId,
                Block.SHELF
                        .listing(cursor, limit)
                        .where("origin = ?", caller.customer().map(any -> Origin.CUSTOMER)));
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "liftBlock", summary = "Lift a block")
    public void lift(@RestPath String accountId, @RestPath String id) {
        teller.change(Block.SHELF, accountId, id, (till, block) -> {
            caller.checkMayChange("block", block.origin());
            till.tx().run("DELETE FROM blocks WHERE id = ?", block.id());
            Block.apply(till, block.accountId());
            return block;
        });
    }
}

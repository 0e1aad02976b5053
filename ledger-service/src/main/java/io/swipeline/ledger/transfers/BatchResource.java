package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.documents.Texts;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}/batches")
public class BatchResource {
    static final int MAX_TRANSFERS = 1_000;

    private final Teller teller;
    private final Ordering ordering;

    /** All are reserved together, or none is. */
    public record NewBatch(
            @NotNull @Size(min = 1, max = MAX_TRANSFERS) List<@NotNull @Valid Payment> transfers,
            @Nullable LocalDate executeOn) {}

    BatchResource(Teller teller, Ordering ordering) {
        this.teller = teller;
        this.ordering = ordering;
    }

    @POST
    @ResponseStatus(202)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "createBatch", summary = "Order up to 1,000 transfers under one confirmation")
    public Ordering.PendingOrder create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewBatch request) {
        return teller.once(
                key,
                accountId,
                request,
                Ordering.PendingOrder.class,
                (till, account) -> ordering.request(
                        till, account, Transfer.Kind.ORDER, request.transfers(), Id.next("bat"), request.executeOn()));
    }

    @POST
    @Path("/csv")
    @Consumes({"text/csv", "*/*"})
    @ResponseStatus(202)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "uploadBatch", summary = "Order a batch from a spreadsheet's CSV")
    public Ordering.PendingOrder upload(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @RestQuery @Nullable String executeOn,
            byte @Nullable [] file) {
        teller.account(accountId);
        return create(
                key,
                accountId,
                new NewBatch(
                        BatchCsv.read(Texts.decode(file)),
                        Params.date("executeOn", executeOn).orElse(null)));
    }
}

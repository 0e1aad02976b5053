package io.swipeline.ledger.reconciliation;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/v1/reconciliation")
public class ReconciliationResource {
    private final Reconciler reconciler;

    ReconciliationResource(Reconciler reconciler) {
        this.reconciler = reconciler;
    }

    @GET
    @Operation(operationId = "getReconciliation", summary = "Compare the books with the chain now")
    public Report reconcile() {
        return reconciler.reconcile();
    }
}

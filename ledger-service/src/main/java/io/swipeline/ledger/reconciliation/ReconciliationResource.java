package io.swipeline.ledger.reconciliation;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;

@Path("/v1/reconciliation")
public class ReconciliationResource {
    private final Reconciler reconciler;

    ReconciliationResource(Reconciler reconciler) {
        this.reconciler = reconciler;
    }

    @GET
    public Report reconcile() {
        return reconciler.reconcile();
    }
}

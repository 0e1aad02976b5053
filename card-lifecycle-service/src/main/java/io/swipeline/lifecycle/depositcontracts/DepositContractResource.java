package io.swipeline.lifecycle.depositcontracts;

import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/customers/{id}/deposit-contract")
public class DepositContractResource {
    private final DepositContracts contracts;
    private final Caller caller;

    DepositContractResource(DepositContracts contracts, Caller caller) {
        this.contracts = contracts;
        this.caller = caller;
    }

    @GET
    @Scoped(Scope.KYC_READ)
    @Operation(operationId = "getDepositContract", summary = "Read the customer's deposit address at the issuer")
    public CardIssuer.DepositContract get(@RestPath String id) {
        return contracts.of(caller.inPath(id)).contract();
    }
}

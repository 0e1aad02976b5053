package io.swipeline.ledger.topups;

import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/accounts/{accountId}/payment-methods")
public class PaymentMethodResource {
    private final TopUps topUps;
    private final Acquirer acquirer;

    PaymentMethodResource(TopUps topUps, Acquirer acquirer) {
        this.topUps = topUps;
        this.acquirer = acquirer;
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listPaymentMethods", summary = "List the holder's saved cards")
    public Page<Acquirer.SavedCard> cards(@RestPath String accountId) {
        return new Page<>(
                topUps.knownAs(topUps.own(accountId).customerId())
                        .map(acquirer::cards)
                        .orElse(List.of()),
                null);
    }

    @DELETE
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "deletePaymentMethod", summary = "Forget a saved card")
    public void forget(@RestPath String accountId, @RestPath String id) {
        acquirer.detach(cards(accountId).data().stream()
                .map(Acquirer.SavedCard::id)
                .filter(id::equals)
                .findAny()
                .orElseThrow(Problem.notFound("saved card")::exception));
    }
}

package io.swipeline.lifecycle.mobile;

import io.swipeline.lifecycle.addresses.MobileNumbers;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.confirmations.Challenges;
import io.swipeline.lifecycle.confirmations.Confirmation;
import io.swipeline.lifecycle.confirmations.Method;
import io.swipeline.lifecycle.confirmations.Purpose;
import io.swipeline.lifecycle.confirmations.Tokens;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/customers")
public class MobileResource {

    private final Idempotency idempotency;
    private final Caller caller;
    private final Challenges challenges;

    public record NewMobileNumber(
            @NotNull @Text(max = 40) String number,
            @Nullable String confirmationToken) {}

    private record Asked(CustomerId customerId, String number) {}

    MobileResource(Idempotency idempotency, Caller caller, Challenges challenges) {
        this.idempotency = idempotency;
        this.caller = caller;
        this.challenges = challenges;
    }

    @POST
    @Path("/{id}/mobile-number")
    @ResponseStatus(202)
    @Scoped(Scope.CUSTOMERS_WRITE)
    @Operation(
            operationId = "setMobileNumber",
            summary = "Send a code to a number, which becomes the customer's once it is proven")
    public Confirmation set(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String id,
            @NotNull @Valid NewMobileNumber request) {
        Asked asked = new Asked(caller.inPath(id), MobileNumbers.e164("number", request.number()));
        return challenges.deliver(idempotency.once(
                key, "POST /v1/customers/mobile-number", asked, Subject.class, tx -> {
                    Customer customer = Customers.lock(tx, asked.customerId());
                    if (needsConfirmation(tx, customer)) {
                        Tokens.spend(tx, request.confirmationToken(), customer.id(), Purpose.MOBILE_NUMBER_CHANGE);
                    }
                    Challenges.Matter matter = new Challenges.Matter(
                            Purpose.MOBILE_NUMBER_VERIFICATION, asked.number(), "Verify your mobile number");
                    return challenges.open(tx, customer, matter, Method.SMS, asked.number(), asked.number());
                }));
    }

    /** Whoever sets the number can confirm anything, so a stolen token must not be enough once there is something to take. */
    private boolean needsConfirmation(Tx tx, Customer customer) {
        return customer.mobileNumber() != null
                ? !caller.isAdmin()
                : caller.customer().isPresent() && Cards.anyOf(tx, customer.id());
    }
}

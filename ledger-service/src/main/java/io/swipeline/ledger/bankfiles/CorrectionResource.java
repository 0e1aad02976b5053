package io.swipeline.ledger.bankfiles;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.values.Id;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@AdminOnly
@Path("/v1/accounts/{accountId}/corrections")
public class CorrectionResource {
    private final Teller teller;

    /** {@code amountCents} is negative for money out, which must be available. */
    public record NewCorrection(
            @NotNull Long amountCents,
            @NotNull @Text(max = Payment.MAX_DESCRIPTION) String description) {}

    CorrectionResource(Teller teller) {
        this.teller = teller;
    }

    @POST
    @ResponseStatus(201)
    @Operation(
            operationId = "correctAccount",
            summary = "Book money that lies in suspense to the account that it belongs to")
    public Booking correct(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewCorrection request) {
        Params.cents("amountCents", Math.abs(request.amountCents()));
        return teller.once(key, accountId, request, Booking.class, (till, account) -> {
            account.checkHasIban();
            if (request.amountCents() < 0) {
                account.checkHasAvailable(-request.amountCents());
            }
            till.book(
                    account.id(),
                    request.amountCents(),
                    LedgerAccounts.BANK_SUSPENSE,
                    new Booking.Cause(BookingType.CORRECTION, Id.next("cor"), null, null, request.description()));
            return till.bookings().get(0);
        });
    }
}

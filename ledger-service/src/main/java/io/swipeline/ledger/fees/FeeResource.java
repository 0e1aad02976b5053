package io.swipeline.ledger.fees;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.holders.Holders;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.InvalidValueException;
import io.swipeline.platform.values.Scope;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Startup
@Path("/v1/accounts/{accountId}/fees")
public class FeeResource {
    private final Teller teller;
    private final Set<FeeType> enabled;

    /** A {@code reference} is charged once on an account, however long after its idempotency key has been forgotten. */
    public record NewFee(
            @NotNull FeeType type,
            @NotNull Long amountCents,
            @Text @Nullable String reference,
            @Nullable String bookingId,
            @Text(max = 140) @Nullable String description) {}

    /** With no amount, it is all that has not been refunded. */
    public record FeeRefund(
            @Nullable Long amountCents,
            @Text(max = 140) @Nullable String description) {}

    private record Refunding(String fee, FeeRefund refund) {}

    FeeResource(Teller teller, FeeSettings settings) {
        this.teller = teller;
        try {
            this.enabled = settings.enabled().orElse(List.of()).stream()
                    .map(FeeType::named)
                    .collect(Collectors.toSet());
        } catch (InvalidValueException e) {
            throw new IllegalStateException("Each of swipeline.fees.enabled " + e.getMessage(), e);
        }
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "chargeFee", summary = "Charge a fee")
    public Fee charge(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewFee request) {
        long cents = Params.cents("amountCents", request.amountCents());
        if (!enabled.contains(request.type())) {
            throw Problem.of(
                            409,
                            "fee_not_enabled",
                            Json.name(request.type()) + " is not among swipeline.fees.enabled",
                            "type")
                    .exception();
        }
        return teller.once(
                key,
                accountId,
                request,
                Fee.class,
                (till, account) -> earlier(till, account, request).orElseGet(() -> {
                    String booking =
                            request.bookingId() == null ? null : Params.id("bookingId", request.bookingId(), "bkg");
                    if (booking != null
                            && !till.tx()
                                    .exists(
                                            "SELECT FROM bookings WHERE id = ? AND account_id = ?",
                                            booking,
                                            account.id())) {
                        throw Problem.invalidField("bookingId", "names no booking of this account")
                                .exception();
                    }
                    Holders.checkTermsAccepted(till.tx(), account.customerId());
                    account.checkCanPay(cents);
                    Fee fee = Fee.SHELF.add(
                            till.tx(),
                            new Fee(
                                    Fee.SHELF.nextId(),
                                    account.id(),
                                    request.type(),
                                    cents,
                                    account.currency(),
                                    0,
                                    request.reference(),
                                    booking,
                                    request.description(),
                                    till.now().instant()));
                    book(till, fee, BookingType.FEE, cents, request.description());
                    return fee;
                }));
    }

    @POST
    @Path("/{id}/refunds")
    @Operation(operationId = "refundFee", summary = "Give back a fee, or part of it")
    public Fee refund(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @RestPath String id,
            @NotNull @Valid FeeRefund request) {
        String known = get(accountId, id).id();
        return teller.once(key, accountId, new Refunding(known, request), Fee.class, (till, account) -> {
            Fee fee = Fee.SHELF.get(till.tx(), known);
            long left = fee.amountCents() - fee.refundedCents();
            long cents = request.amountCents() == null ? left : Params.cents("amountCents", request.amountCents());
            if (cents > left || left == 0) {
                throw Problem.of(409, "refund_too_large", left + " cents of this fee are left to refund", "amountCents")
                        .exception();
            }
            account.checkCanReceive();
            book(till, fee, BookingType.FEE_REFUND, -cents, request.description());
            return Fee.SHELF.update(till.tx(), known, "refunded_cents = refunded_cents + ?", cents);
        });
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listFees", summary = "List an account's fees")
    public Page<Fee> list(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(Fee.SHELF, accountId, Fee.SHELF.listing(cursor, limit));
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getFee", summary = "Read a fee")
    public Fee get(@RestPath String accountId, @RestPath String id) {
        return teller.read(Fee.SHELF, accountId, id);
    }

    private static Optional<Fee> earlier(Till till, CashAccount account, NewFee request) {
        Optional<Fee> found = Optional.ofNullable(request.reference())
                .flatMap(reference -> Fee.SHELF
                        .where(
                                till.tx(),
                                "account_id = ? AND reference = ? AND type = ?",
                                account.id(),
                                reference,
                                request.type())
                        .stream()
                        .findAny());
        if (found.isPresent() && found.get().amountCents() != request.amountCents()) {
            throw Problem.of(
                            409,
                            "reference_reused",
                            "Fee " + found.get().id() + " has this type and reference, and another amount",
                            "reference")
                    .exception();
        }
        return found;
    }

    private static void book(Till till, Fee fee, BookingType type, long cents, @Nullable String description) {
        till.book(
                fee.accountId(),
                -cents,
                LedgerAccounts.FEE_SETTLEMENT,
                new Booking.Cause(
                        type,
                        fee.id(),
                        null,
                        null,
                        requireNonNullElse(description, Json.name(fee.type()).replace('_', ' '))));
        Sweep.count(till, fee.currency(), cents);
    }
}

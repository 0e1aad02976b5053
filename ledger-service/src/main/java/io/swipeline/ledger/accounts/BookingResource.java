package io.swipeline.ledger.accounts;

import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}")
public class BookingResource {
    private static final Shelf<Booking> BOOKINGS = new Shelf<>(Booking.class, "bookings", "bkg", "booking");
    private static final Shelf<Reservation> RESERVATIONS =
            new Shelf<>(Reservation.class, "reservations", "", "reservation");

    private final Teller teller;

    BookingResource(Teller teller) {
        this.teller = teller;
    }

    @GET
    @Path("/bookings")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listBookings", summary = "List an account's bookings")
    public Page<Booking> bookings(
            @RestPath String accountId,
            @RestQuery @Nullable String type,
            @RestQuery @Nullable String reference,
            @RestQuery @Nullable String from,
            @RestQuery @Nullable String to,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return teller.page(
                BOOKINGS,
                accountId,
                BOOKINGS.listing(cursor, limit)
                        .where("type = ?", Params.choice("type", type, BookingType.class))
                        .where("reference = lower(?)", Params.text("reference", reference))
                        .where("booked_at >= ?", Params.time("from", from))
                        .where("booked_at < ?", Params.time("to", to)));
    }

    @GET
    @Path("/reservations")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listReservations", summary = "List what is set aside on an account")
    public Page<Reservation> reservations(
            @RestPath String accountId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return teller.page(RESERVATIONS, accountId, RESERVATIONS.listing(cursor, limit));
    }
}

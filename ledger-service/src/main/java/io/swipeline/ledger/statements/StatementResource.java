package io.swipeline.ledger.statements;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.ledger.calendar.CalendarSettings;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** With no dates, a statement is of this month so far. */
@Path("/v1/accounts/{accountId}")
public class StatementResource {
    private static final int MAX_BOOKINGS = 10_000;

    private final Database database;
    private final Teller teller;
    private final BankClock clock;
    private final ZoneId zone;

    StatementResource(Database database, Teller teller, BankClock clock, CalendarSettings calendar) {
        this.database = database;
        this.teller = teller;
        this.clock = clock;
        this.zone = calendar.timeZone();
    }

    @GET
    @Path("/statement")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getStatement", summary = "Get a statement of account")
    public Statement json(
            @RestPath String accountId, @RestQuery @Nullable String fromDate, @RestQuery @Nullable String toDate) {
        CashAccount account = teller.account(accountId);
        return database.read(tx -> {
            Now now = clock.now(tx);
            LocalDate to = Params.date("toDate", toDate).orElse(now.today());
            LocalDate from = Params.date("fromDate", fromDate).orElse(to.withDayOfMonth(1));
            if (from.isAfter(to)) {
                throw Problem.invalidField("fromDate", "must not be after toDate")
                        .exception();
            }
            // By number, so that two replicas' clocks cannot put a booking on two statements or on none.
            long before = lastNumber(tx, account, now.startOf(from));
            long last = Math.max(before, lastNumber(tx, account, now.startOf(to.plusDays(1))));
            if (last - before > MAX_BOOKINGS) {
                throw Problem.invalidField(
                                "fromDate", "takes in over " + MAX_BOOKINGS + " bookings; choose a shorter period")
                        .exception();
            }
            List<Booking> lines = tx.list(
                    Booking.class,
                    "SELECT * FROM bookings WHERE account_id = ? AND number BETWEEN ? AND ? ORDER BY number",
                    account.id(),
                    before,
                    last);
            return new Statement(
                    account.id(),
                    account.holderName(),
                    account.iban(),
                    account.currency(),
                    from,
                    to,
                    before == 0 ? 0 : lines.get(0).balanceCents(),
                    last == 0 ? 0 : lines.get(lines.size() - 1).balanceCents(),
                    lines.subList(before == 0 ? 0 : 1, lines.size()));
        });
    }

    @GET
    @Path("/statement.csv")
    @Produces("text/csv")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getStatementCsv", summary = "Get a statement of account as CSV")
    public byte[] csv(
            @RestPath String accountId, @RestQuery @Nullable String fromDate, @RestQuery @Nullable String toDate) {
        return json(accountId, fromDate, toDate).csv(zone);
    }

    @GET
    @Path("/statement.pdf")
    @Produces("application/pdf")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getStatementPdf", summary = "Get a statement of account as PDF")
    public byte[] pdf(
            @RestPath String accountId, @RestQuery @Nullable String fromDate, @RestQuery @Nullable String toDate) {
        return json(accountId, fromDate, toDate).pdf(zone);
    }

    /** Zero if the account has no booking before then. */
    private static long lastNumber(Tx tx, CashAccount account, Instant before) {
        return tx
                .column(
                        Long.class,
                        "SELECT number FROM bookings WHERE account_id = ? AND booked_at < ? ORDER BY booked_at DESC, number DESC LIMIT 1",
                        account.id(),
                        before)
                .stream()
                .findAny()
                .orElse(0L);
    }
}

package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.calendar.CalendarSettings;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.BillChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Scope;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.ZoneId;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/bills")
public class BillResource {
    private static final int MAX_DEBITS = 20;

    private final Database database;
    private final Teller teller;
    private final Tills tills;
    private final Caller caller;
    private final String creditorId;
    private final ZoneId zone;

    BillResource(
            Database database,
            Teller teller,
            Tills tills,
            Caller caller,
            BillingSettings settings,
            CalendarSettings calendar) {
        this.database = database;
        this.teller = teller;
        this.tills = tills;
        this.caller = caller;
        this.creditorId = settings.creditorId().orElse("");
        this.zone = calendar.timeZone();
    }

    @GET
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listBills", summary = "List bills")
    public Page<BillView> list(
            @RestQuery @Nullable String accountId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        Optional<AccountId> account =
                Params.text("accountId", accountId).map(id -> teller.account(id).id());
        if (account.isEmpty() && caller.customer().isPresent()) {
            throw Problem.invalidField("accountId", "is required with a token").exception();
        }
        Listing listing = Bill.SHELF
                .listing(cursor, limit)
                .where("account_id = ?", account)
                .where("status = ?", Params.choice("status", status, BillChanged.Status.class));
        return database.call(tx -> listing.read(tx, Bill.class, Bill::id)).map(BillView::of);
    }

    @GET
    @Path("/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getBill", summary = "Read a bill, itemised by card")
    public ItemisedBill get(@RestPath String id) {
        Bill bill = visible(id);
        return database.read(tx -> ItemisedBill.of(tx, bill));
    }

    @GET
    @Path("/{id}/bill.pdf")
    @jakarta.ws.rs.Produces("application/pdf")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getBillPdf", summary = "Get a bill as PDF")
    public byte[] pdf(@RestPath String id) {
        ItemisedBill itemised = get(id);
        CashAccount account = teller.account(itemised.bill().accountId().value());
        Optional<Mandate> mandate = itemised.directDebits().stream()
                .findFirst()
                .map(DirectDebit::mandate)
                .or(() -> Optional.ofNullable(
                        database.call(tx -> Facility.of(tx, account.id())).mandate()));
        Stream<String> debit = mandate.filter(any -> itemised.bill().dueCents() > 0).stream()
                .map(one ->
                        "It is collected from %s by direct debit, under the mandate %s and the creditor identifier %s."
                                .formatted(one.iban(), one.mandateNumber(), creditorId));
        return itemised.pdf(
                account,
                Stream.concat(debit, Stream.of("You can repay at any time by a transfer to " + account.iban() + "."))
                        .toList(),
                zone);
    }

    /** Asking again while one is under way changes nothing. */
    @POST
    @Path("/{id}/collection")
    @Operation(operationId = "collectBill", summary = "Try an overdue bill's direct debit again")
    public BillView collect(@RestPath String id) {
        return tills.with(Bill.SHELF, visible(id).id(), (till, bill) -> {
            if (bill.status() != BillChanged.Status.OVERDUE) {
                throw Problem.wrongStatus("bill", bill.status(), "it is not collected again")
                        .exception();
            } else if (till.tx().count("SELECT FROM direct_debits WHERE bill_id = ?", bill.id()) >= MAX_DEBITS) {
                throw Problem.limitReached("A bill is tried at most " + MAX_DEBITS + " times")
                        .exception();
            }
            Errands.schedule(till.tx(), DirectDebit.RUN, "all");
            // One that has not fallen due keeps its notice.
            return BillView.of(Bill.SHELF.update(
                    till.tx(),
                    bill.id(),
                    "collect_on = coalesce(collect_on, ?)",
                    till.now().today()));
        });
    }

    private Bill visible(String id) {
        Bill bill = database.call(tx -> Bill.SHELF.get(tx, Params.id("id", id, Bill.SHELF.prefix())));
        return teller.find(bill.accountId()).map(any -> bill).orElseThrow(Problem.notFound("bill")::exception);
    }
}

package io.swipeline.ledger.topups;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.TopUpChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/accounts/{accountId}")
public class TopUpResource {
    /** Stripe takes no less. */
    private static final long MIN_CENTS = 50;

    private final Database database;
    private final Idempotency idempotency;
    private final Teller teller;
    private final Tills tills;
    private final Acquirer acquirer;
    private final TopUpSettings settings;

    /** {@code paymentMethodId} is a saved card's. */
    public record NewTopUp(
            @NotNull Long amountCents,
            @Text @Nullable String paymentMethodId,
            @Nullable Boolean savePaymentMethod) {}

    /** The app gives {@code clientSecret} to Stripe's SDK. It is shown only here, and we do not keep it. */
    public record StartedTopUp(TopUp topUp, String clientSecret) {}

    private record Asked(AccountId account, NewTopUp request) {}

    TopUpResource(
            Database database,
            Idempotency idempotency,
            Teller teller,
            Tills tills,
            Acquirer acquirer,
            TopUpSettings settings) {
        this.database = database;
        this.idempotency = idempotency;
        this.teller = teller;
        this.tills = tills;
        this.acquirer = acquirer;
        this.settings = settings;
    }

    @POST
    @Path("/top-ups")
    @ResponseStatus(201)
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "createTopUp", summary = "Start a top-up by card")
    public StartedTopUp create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String accountId,
            @NotNull @Valid NewTopUp request) {
        CashAccount account = own(accountId);
        if (request.amountCents() < MIN_CENTS || request.amountCents() > settings.maxCents()) {
            throw Problem.of(
                            400,
                            "amount_out_of_range",
                            "amountCents must be from " + MIN_CENTS + " to " + settings.maxCents(),
                            "amountCents")
                    .exception();
        }
        TopUp topUp = get(
                accountId,
                idempotency
                        .onceAfter(
                                key,
                                "POST /v1/accounts/top-ups",
                                new Asked(account.id(), request),
                                Subject.class,
                                () -> prepare(account, request))
                        .id());
        return new StartedTopUp(topUp, acquirer.intent(topUp.paymentIntentId()).clientSecret());
    }

    @GET
    @Path("/top-ups")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listTopUps", summary = "List an account's top-ups")
    public Page<TopUp> list(
            @RestPath String accountId,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return teller.page(
                TopUp.SHELF,
                accountId,
                TopUp.SHELF
                        .listing(cursor, limit)
                        .where("status = ?", Params.choice("status", status, TopUpChanged.Status.class)));
    }

    @GET
    @Path("/top-ups/{id}")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "getTopUp", summary = "Read a top-up")
    public TopUp get(@RestPath String accountId, @RestPath String id) {
        return teller.read(TopUp.SHELF, accountId, id);
    }

    @DELETE
    @Path("/top-ups/{id}")
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(
            operationId = "cancelTopUp",
            summary = "Cancel a top-up that has not been paid, which frees its part of the limit")
    public TopUp cancel(@RestPath String accountId, @RestPath String id) {
        return teller.change(TopUp.SHELF, accountId, id, (till, topUp) -> {
            if (topUp.status() == TopUpChanged.Status.CANCELED) {
                return topUp;
            } else if (topUp.status() != TopUpChanged.Status.ACCEPTED) {
                throw Problem.wrongStatus("top-up", topUp.status(), "it cannot be canceled")
                        .exception();
            }
            Errands.schedule(till.tx(), TopUpErrand.KIND, topUp.id());
            return topUp.change(till.tx(), "status = 'canceled', reason = 'abandoned'");
        });
    }

    @GET
    @Path("/payment-methods")
    @Scoped(Scope.ACCOUNTS_READ)
    @Operation(operationId = "listPaymentMethods", summary = "List the holder's saved cards")
    public Page<Acquirer.SavedCard> cards(@RestPath String accountId) {
        return new Page<>(
                knownAs(own(accountId).customerId()).map(acquirer::cards).orElse(List.of()), null);
    }

    @DELETE
    @Path("/payment-methods/{id}")
    @Scoped(Scope.ACCOUNTS_WRITE)
    @Operation(operationId = "deletePaymentMethod", summary = "Forget a saved card")
    public void forget(@RestPath String accountId, @RestPath String id) {
        acquirer.detach(cards(accountId).data().stream()
                .map(Acquirer.SavedCard::id)
                .filter(id::equals)
                .findAny()
                .orElseThrow(Problem.notFound("saved card")::exception));
    }

    /** An intent that we then do not store can never be paid, since nobody is given its secret. */
    private Function<Tx, Subject> prepare(CashAccount account, NewTopUp request) {
        account.checkCanReceive();
        CustomerId customer = account.customerId();
        String known = knownAs(customer).orElseGet(() -> {
            String made = acquirer.createCustomer(customer);
            database.run(tx ->
                    tx.run("INSERT INTO acquirer_customers VALUES (?, ?) ON CONFLICT DO NOTHING", customer, made));
            return knownAs(customer).orElseThrow();
        });
        if (request.paymentMethodId() != null
                && acquirer.cards(known).stream().noneMatch(card -> card.id().equals(request.paymentMethodId()))) {
            throw Problem.invalidField("paymentMethodId", "names none of the holder's saved cards")
                    .exception();
        }
        String id = TopUp.SHELF.nextId();
        Acquirer.Intent intent = acquirer.create(
                id,
                known,
                new Money(request.amountCents(), account.currency()),
                request.paymentMethodId(),
                Boolean.TRUE.equals(request.savePaymentMethod()));
        return tx -> tills.in(tx, List.of(account.id()), till -> {
            checkMonth(till, customer, request.amountCents());
            till.account(account.id()).checkCanReceive();
            TopUp topUp = TopUp.SHELF.add(
                    tx,
                    new TopUp(
                            id,
                            account.id(),
                            customer,
                            TopUpChanged.Status.ACCEPTED,
                            request.amountCents(),
                            account.currency(),
                            intent.id(),
                            null,
                            0,
                            false,
                            1,
                            till.now().instant()));
            tx.publish(topUp.event());
            Errands.schedule(tx, TopUpErrand.KIND, id, Times.now().plusSeconds(60));
            return new Subject(id);
        });
    }

    private void checkMonth(Till till, CustomerId customer, long cents) {
        till.tx().run("SELECT FROM acquirer_customers WHERE customer_id = ? FOR UPDATE", customer);
        long used = till.tx()
                .column(
                        Long.class,
                        "SELECT coalesce(sum(amount_cents), 0)::bigint FROM top_ups WHERE customer_id = ? AND created_at >= ? AND status IN ('accepted', 'confirmed', 'executed')",
                        customer,
                        till.now().startOfMonth())
                .get(0);
        if (used + cents > settings.monthCents()) {
            throw Problem.of(
                            409,
                            "limit_reached",
                            "%d cents of this month's top-ups are left, with those not yet paid counted"
                                    .formatted(Math.max(0, settings.monthCents() - used)),
                            "amountCents")
                    .exception();
        }
    }

    private CashAccount own(String accountId) {
        CashAccount account = teller.account(accountId);
        account.checkNotCredit("is repaid by direct debit or by transfer");
        return account;
    }

    private Optional<String> knownAs(CustomerId customer) {
        return database
                .call(tx -> tx.column(
                        String.class, "SELECT known_as FROM acquirer_customers WHERE customer_id = ?", customer))
                .stream()
                .findAny();
    }
}

package io.swipeline.ledger.topups;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Teller;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.TopUpChanged;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Starts top-ups, within the holder's limit for the month. */
@Singleton
class TopUps {
    private final Database database;
    private final Teller teller;
    private final Tills tills;
    private final Acquirer acquirer;
    private final TopUpSettings settings;

    TopUps(Database database, Teller teller, Tills tills, Acquirer acquirer, TopUpSettings settings) {
        this.database = database;
        this.teller = teller;
        this.tills = tills;
        this.acquirer = acquirer;
        this.settings = settings;
    }

    /** An intent that we then do not store can never be paid, since nobody is given its secret. */
    Function<Tx, Subject> prepare(CashAccount account, TopUpResource.NewTopUp request) {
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
            throw Problem.limitReached(
                            "%d cents of this month's top-ups are left, with those not yet paid counted"
                                    .formatted(Math.max(0, settings.monthCents() - used)),
                            "amountCents")
                    .exception();
        }
    }

    CashAccount own(String accountId) {
        CashAccount account = teller.account(accountId);
        account.checkNotCredit("is repaid by direct debit or by transfer");
        return account;
    }

    Optional<String> knownAs(CustomerId customer) {
        return database
                .call(tx -> tx.column(
                        String.class, "SELECT known_as FROM acquirer_customers WHERE customer_id = ?", customer))
                .stream()
                .findAny();
    }
}

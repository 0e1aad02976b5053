package io.swipeline.lifecycle.cashaccounts;

import static java.util.Objects.requireNonNull;

import io.swipeline.lifecycle.cards.Actor;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.cards.Moves;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.staff.Staff;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies them, and blocks the cards of one that is being closed. */
@Singleton
public class CashAccounts implements Subscriber {
    private static final Duration TIME_TO_ARRIVE = Duration.ofSeconds(2);

    private final Database database;
    private final Staff staff;

    /** What a card spends from, and whose that is. */
    public record Purse(AccountId accountId, @Nullable BusinessId businessId) {}

    private record Copy(
            AccountId id,
            CustomerId customerId,
            @Nullable BusinessId businessId,
            CashAccountChanged.Kind kind,
            CashAccountChanged.Status status,
            long version) {}

    CashAccounts(Database database, Staff staff) {
        this.staff = staff;
        this.database = database;
    }

    /** An account that has just been opened may still be on its way here. */
    public void await(@Nullable AccountId named) {
        if (named != null) {
            database.await(
                    TIME_TO_ARRIVE,
                    tx -> Optional.of(named)
                            .filter(id -> tx.exists(
                                    "SELECT FROM cash_accounts WHERE id = ? UNION ALL SELECT FROM customers WHERE account_id = ?",
                                    id,
                                    id)));
        }
    }

    /** With none named, it is the customer's credit line. Call with the customer locked. */
    public Purse purse(Tx tx, Customer customer, @Nullable AccountId named) {
        if (named == null || named.equals(customer.accountId())) {
            return new Purse(customer.accountId(), customer.businessId());
        }
        Copy account = tx.find(
                        Copy.class,
                        "SELECT * FROM cash_accounts WHERE id = ? AND (customer_id = ? OR kind = 'credit')",
                        named,
                        customer.id())
                .orElseThrow(Problem.invalidField("accountId", "names no account of this customer")::exception);
        if (account.kind() == CashAccountChanged.Kind.RESTRICTED) {
            throw Problem.of(409, "wrong_account_kind", "A restricted account can have no card", "accountId")
                    .exception();
        } else if (account.status() != CashAccountChanged.Status.ACTIVE) {
            throw Problem.wrongStatus("account", account.status(), "it can have no new card")
                    .exception();
        } else if (account.kind() == CashAccountChanged.Kind.CREDIT) {
            staff.checkCardholder(tx, requireNonNull(account.businessId()), customer);
        }
        return new Purse(account.id(), account.businessId());
    }

    @Override
    public String name() {
        return "cash-accounts";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.ACCOUNTS);
    }

    @Override
    public void handle(List<Received> batch) {
        Received.only(CashAccountChanged.class, batch).forEach(event -> database.run(tx -> copy(tx, event)));
    }

    private static void copy(Tx tx, CashAccountChanged event) {
        List<CustomerId> holders = tx
                .column(
                        String.class,
                        "SELECT customer_id FROM cards WHERE account_id = ? UNION SELECT ? ORDER BY 1",
                        event.accountId(),
                        event.customerId())
                .stream()
                .map(CustomerId::new)
                .toList();
        holders.forEach(holder -> Customers.lock(tx, holder));
        if (tx.exists("SELECT FROM cash_accounts WHERE id = ? AND version >= ?", event.accountId(), event.version())) {
            return;
        }
        tx.save(
                "cash_accounts",
                "id",
                List.of(new Copy(
                        event.accountId(),
                        event.customerId(),
                        event.businessId(),
                        event.kind(),
                        event.status(),
                        event.version())));
        holders.forEach(holder -> stopCards(tx, event.accountId(), holder));
    }

    /** Blocks or closes one holder's cards on the account, if it is closing or closed. Call with the holder locked. */
    public static void stopCards(Tx tx, AccountId id, CustomerId holder) {
        tx.find(Copy.class, "SELECT * FROM cash_accounts WHERE id = ? AND status <> 'active'", id)
                .ifPresent(account -> {
                    for (Card card : tx.list(
                            Card.class,
                            "SELECT * FROM cards WHERE account_id = ? AND customer_id = ? AND status = ANY (?)",
                            id,
                            holder,
                            Moves.LIVE)) {
                        CardStatus next = account.status() == CashAccountChanged.Status.CLOSED
                                ? CardStatus.CLOSED
                                : Moves.UNACTIVATED.contains(card.status())
                                        ? CardStatus.ACTIVATION_BLOCKED
                                        : CardStatus.BLOCKED;
                        Cards.move(tx, card, next, Actor.ADMIN);
                    }
                });
    }
}

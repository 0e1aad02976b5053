package io.swipeline.ledger.debitcards;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.FundingRequested;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.TransactionId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says yes or no to a swipe, under the same lock as every other payment from its account. */
@Singleton
class FundingSubscriber implements Subscriber {
    private final Database database;
    private final Tills tills;

    /** The last attempt at a movement. One that has succeeded is never made again. */
    private record Attempted(MovementId id, int attempt, boolean confirmed) {}

    FundingSubscriber(Database database, Tills tills) {
        this.database = database;
        this.tills = tills;
    }

    @Override
    public String name() {
        return "fundings";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.FUNDING_REQUESTS);
    }

    /** Needs no inbox: a movement's stored attempt is what makes its second delivery harmless. */
    @Override
    public void handle(List<Received> batch) {
        List<FundingRequested> requests = Received.only(FundingRequested.class, batch);
        database.run(tx -> fund(tx, requests));
    }

    void fund(Tx tx, List<FundingRequested> requests) {
        Tills.Lock lock = Tills.Lock.on(
                tx, requests.stream().map(FundingRequested::accountId).toList());
        Supplier<List<Attempted>> attempts = tx.ask(
                Attempted.class,
                "SELECT * FROM fundings WHERE id = ANY (?)",
                requests.stream().map(FundingRequested::movementId).toList());
        Supplier<Map<TransactionId, Tab>> tabs = Tab.ask(tx, requests);
        tills.run(lock, till -> answer(till, requests, attempts.get(), tabs.get()));
    }

    private static void answer(
            Till till, List<FundingRequested> requests, List<Attempted> stored, Map<TransactionId, Tab> tabs) {
        List<Tab> storedTabs = List.copyOf(tabs.values());
        Map<MovementId, Attempted> attempts = stored.stream().collect(Collectors.toMap(Attempted::id, one -> one));
        for (FundingRequested request : requests) {
            Attempted last = attempts.get(request.movementId());
            if (last == null || (!last.confirmed() && last.attempt() < request.attempt())) {
                MovementFailure failure = refusal(till.account(request.accountId()), request);
                if (failure == null) {
                    Tab tab = tabs.getOrDefault(request.transactionId(), Tab.blank(request));
                    long cents = request.kind() == MovementKind.DRAW ? request.amountCents() : -request.amountCents();
                    tabs.put(tab.id(), tab.become(tab.funded(cents), till));
                }
                attempts.put(
                        request.movementId(), new Attempted(request.movementId(), request.attempt(), failure == null));
                till.tx().publish(request.answer(failure));
            }
        }
        till.tx().write("card_tabs", storedTabs, tabs.values());
        till.tx().write("fundings", stored, attempts.values());
    }

    private static @Nullable MovementFailure refusal(CashAccount account, FundingRequested request) {
        if (!request.asked()) {
            return null;
        } else if (request.expiresAt() != null && Instant.now().isAfter(request.expiresAt())) {
            return MovementFailure.EXPIRED;
        } else if (!account.canPay()) {
            return MovementFailure.ACCOUNT_BLOCKED;
        } else if (request.amountCents() > account.availableCents()) {
            return MovementFailure.INSUFFICIENT_FUNDS;
        }
        return request.onlyFromPositive() && request.amountCents() > account.freeCents()
                ? MovementFailure.BALANCE_NOT_POSITIVE
                : null;
    }
}

package io.swipeline.ledger.accounts;

import static java.util.Objects.requireNonNull;

import io.swipeline.ledger.holders.Standings;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every route under an account does: it finds the account if the caller may see it, and reads or changes what belongs to it. */
@Singleton
public class Teller {
    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Tills tills;

    private record Asked(AccountId account, Record request) {}

    Teller(Database database, Idempotency idempotency, Caller caller, Tills tills) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.tills = tills;
    }

    public CashAccount account(String accountId) {
        return find(Params.required("accountId", accountId, AccountId::new))
                .orElseThrow(Problem.notFound("account")::exception);
    }

    /** A business's credit is seen by its authorized persons, and any other account by its customer. */
    public Optional<CashAccount> find(AccountId id) {
        return database.call(tx -> tx.find(CashAccount.class, "SELECT * FROM accounts WHERE id = ?", id)
                .filter(found -> found.isCredit()
                        ? caller.customer()
                                .map(asker -> Standings.isAuthorized(tx, requireNonNull(found.businessId()), asker))
                                .orElse(true)
                        : caller.sees(found.customerId())));
    }

    public <R extends Record & Owned> R read(Shelf<R> shelf, String accountId, String id) {
        AccountId account = account(accountId).id();
        return Optional.of(database.call(tx -> shelf.get(tx, Params.id("id", id, shelf.prefix()))))
                .filter(row -> row.accountId().equals(account))
                .orElseThrow(Problem.notFound(shelf.name())::exception);
    }

    public <R extends Record & Owned> Page<R> page(Shelf<R> shelf, String accountId, Listing listing) {
        Listing own =
                listing.where("account_id = ?", Optional.of(account(accountId).id()));
        return database.call(tx -> own.read(tx, shelf.type(), Owned::id));
    }

    public <R extends Record & Owned, T> T change(
            Shelf<R> shelf, String accountId, String id, BiFunction<Till, R, T> work) {
        return tills.with(shelf, read(shelf, accountId, id).id(), work);
    }

    public <T> T change(String accountId, BiFunction<Till, CashAccount, T> work) {
        AccountId id = account(accountId).id();
        return database.call(tx -> tills.in(tx, List.of(id), till -> work.apply(till, till.account(id))));
    }

    /** Runs the work with the account locked, once for each idempotency key. Each kind of request has keys of its own. */
    public <T extends Record> T once(
            @Nullable String key,
            String accountId,
            Record request,
            Class<T> answer,
            BiFunction<Till, CashAccount, T> work) {
        return once(key, accountId, List.of(), request, answer, work);
    }

    public <T extends Record> T once(
            @Nullable String key,
            String accountId,
            List<AccountId> others,
            Record request,
            Class<T> answer,
            BiFunction<Till, CashAccount, T> work) {
        AccountId id = account(accountId).id();
        return idempotency.once(
                key,
                "POST /v1/accounts " + request.getClass().getSimpleName(),
                new Asked(id, request),
                answer,
                tx -> tills.in(
                        tx,
                        Stream.concat(Stream.of(id), others.stream()).toList(),
                        till -> work.apply(till, till.account(id))));
    }
}

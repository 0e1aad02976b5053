package io.swipeline.ledger.accounts;

import static java.util.Objects.requireNonNull;

import io.swipeline.ledger.books.Journal;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.books.Postings;
import io.swipeline.ledger.calendar.BankClock;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.EntryPosted;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.TransactionId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Some accounts, locked for one database transaction. Every change of a balance goes through here, as a booking with
 * its ledger entry or as a reservation, and all are written together at the end.
 */
public final class Till {
    private final Tx tx;
    private final Now now;
    private final Map<AccountId, CashAccount> stored = new HashMap<>();
    private final Map<AccountId, CashAccount> current = new HashMap<>();
    private final Map<String, Reservation> reservations = new TreeMap<>();
    private final List<Booking> bookings = new ArrayList<>();
    private final List<EntryPosted> entries = new ArrayList<>();

    Till(Tills.Lock lock, BankClock clock) {
        this.tx = lock.tx();
        Duration ahead = clock.ahead(tx);
        lock.accounts().get().forEach(account -> stored.put(account.id(), account));
        current.putAll(stored);
        this.now = clock.now(ahead);
    }

    public Tx tx() {
        return tx;
    }

    public Now now() {
        return now;
    }

    public CashAccount account(AccountId id) {
        return requireNonNull(current.get(id), () -> "Account " + id + " is not locked, or is not ours");
    }

    /** Books without asking whether the account may. {@code cents} is negative for money out, and {@code other} is the other side's ledger account. */
    public void book(AccountId id, long cents, String other, Booking.Cause cause) {
        if (cents != 0) {
            line(
                    id,
                    cents,
                    cause,
                    post(
                            id,
                            cause.type(),
                            cause.reference(),
                            other,
                            LedgerAccounts.cash(id),
                            cents,
                            account(id).currency()));
        }
    }

    /** Those made so far, which no query can see yet. */
    public List<Booking> bookings() {
        return Collections.unmodifiableList(bookings);
    }

    /** Between two accounts in one currency. */
    public void transfer(AccountId from, AccountId to, long cents, String reference, @Nullable String description) {
        String entry = post(
                from,
                BookingType.INTERNAL_TRANSFER,
                reference,
                LedgerAccounts.cash(from),
                LedgerAccounts.cash(to),
                cents,
                account(from).currency());
        line(
                from,
                -cents,
                new Booking.Cause(
                        BookingType.INTERNAL_TRANSFER,
                        reference,
                        account(to).holderName(),
                        account(to).iban(),
                        description),
                entry);
        line(
                to,
                cents,
                new Booking.Cause(
                        BookingType.INTERNAL_TRANSFER,
                        reference,
                        account(from).holderName(),
                        account(from).iban(),
                        description),
                entry);
    }

    /** An entry by itself, for money between the program's own ledger accounts. Returns its id. */
    public String post(
            AccountId about,
            Enum<?> purpose,
            String reference,
            String source,
            String destination,
            long cents,
            String currency) {
        String id = Id.next("ent");
        if (cents != 0) {
            entries.add(new EntryPosted(
                    id,
                    Json.name(purpose),
                    about,
                    TransactionId.standingFor(reference),
                    null,
                    reference,
                    null,
                    new Postings(currency)
                            .move(Json.name(purpose), source, destination, cents)
                            .list(),
                    now.instant()));
        }
        return id;
    }

    /** Changes what is set aside under that id. Whoever owns the id knows what it was. */
    public void reserve(AccountId id, Reservation.Purpose purpose, String reference, long fromCents, long toCents) {
        if (fromCents != toCents) {
            CashAccount.Funds funds = account(id).funds();
            current.put(
                    id,
                    account(id)
                            .with(new CashAccount.Funds(
                                    funds.balanceCents(),
                                    funds.reservedCents() + toCents - fromCents,
                                    funds.bookings())));
            reservations.put(reference, new Reservation(reference, id, purpose, toCents, now.instant()));
        }
    }

    /** Changes anything but its money, and publishes the account. {@code assignments} is SQL, with a {@code ?} for each value. */
    public CashAccount update(AccountId id, String assignments, Object... values) {
        CashAccount row = tx.revise(CashAccount.class, "accounts", id, assignments, values);
        current.put(id, row.with(account(id).funds()));
        stored.put(id, row);
        tx.publish(row.event());
        return account(id);
    }

    void write() {
        Map<Boolean, List<Reservation>> open =
                reservations.values().stream().collect(Collectors.partitioningBy(one -> one.amountCents() > 0));
        List<String> released = open.getOrDefault(false, List.of()).stream()
                .map(Reservation::id)
                .toList();
        if (!released.isEmpty()) {
            tx.run("DELETE FROM reservations WHERE id = ANY (?)", released);
        }
        tx.save("reservations", "id", open.getOrDefault(true, List.of()));
        tx.write("accounts", stored.values(), current.values());
        Journal.append(tx, entries);
        tx.insert("bookings", bookings);
        bookings.forEach(booking -> tx.publish(booking.event()));
    }

    private void line(AccountId id, long cents, Booking.Cause cause, String entryId) {
        CashAccount account = account(id);
        CashAccount.Funds funds = new CashAccount.Funds(
                Math.addExact(account.funds().balanceCents(), cents),
                account.funds().reservedCents(),
                account.funds().bookings() + 1);
        current.put(id, account.with(funds));
        bookings.add(new Booking(
                Id.next("bkg"),
                id,
                funds.bookings(),
                cause.type(),
                cents,
                account.currency(),
                funds.balanceCents(),
                cause.reference(),
                cause.counterpartyName(),
                cause.counterpartyIban(),
                cause.description(),
                entryId,
                now.instant()));
    }
}

package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.ledger.documents.Pdf;
import io.swipeline.platform.changes.PendingChange;
import io.swipeline.platform.changes.SensitiveAction;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.TransferChanged.Status;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Has the customer confirm one transfer or a batch, and then reserves it. As an errand, it does that for a timed order on its day. */
@Singleton
class Ordering implements SensitiveAction, Errand {
    private static final int MAX_WAITING = 20_000;
    private static final int MAX_DAYS_AHEAD = 731;

    private final Database database;
    private final Tills tills;

    /** {@code id} is the transfer's, the batch's or the standing order's. It goes on once the change request is confirmed. */
    public record PendingOrder(String id, String changeRequestId, String action, String summary, Instant expiresAt) {

        static PendingOrder of(String id, PendingChange change) {
            return new PendingOrder(
                    id, change.changeRequestId(), change.action(), change.summary(), change.expiresAt());
        }
    }

    Ordering(Database database, Tills tills) {
        this.database = database;
        this.tills = tills;
    }

    /** With a {@code batchId} there can be several payments. */
    PendingOrder request(
            Till till,
            CashAccount account,
            Transfer.Kind kind,
            List<Payment> payments,
            @Nullable String batchId,
            @Nullable LocalDate executeOn) {
        checkOrderable(account, kind);
        checkDate("executeOn", executeOn, till.now());
        long total = payments.stream().mapToLong(Payment::amountCents).sum();
        if (executeOn == null) {
            account.checkCanPay(total);
        }
        if (payments.stream().anyMatch(payment -> payment.recipientIban().equals(account.iban()))) {
            throw Problem.invalidField("recipientIban", "is the account's own").exception();
        } else if (till.tx()
                                .count(
                                        "SELECT FROM transfers WHERE account_id = ? AND status IN ('confirmation_required', 'scheduled')",
                                        account.id())
                        + payments.size()
                > MAX_WAITING) {
            throw Problem.limitReached("An account can have at most " + MAX_WAITING
                            + " transfers waiting for confirmation or for their date")
                    .exception();
        }
        List<Transfer> drafts = Transfers.draft(till, account.id(), kind, payments, batchId, executeOn);
        String id = batchId == null ? drafts.get(0).id() : batchId;
        String what = batchId == null
                ? payments.get(0).summary()
                : "EUR %s in %d transfers".formatted(Pdf.money(total), payments.size());
        return PendingOrder.of(
                id,
                PendingChange.request(
                        till.tx(),
                        this,
                        account.customerId(),
                        "Send " + what + (executeOn == null ? "" : " on " + executeOn),
                        id));
    }

    static void checkOrderable(CashAccount account, Transfer.Kind kind) {
        account.checkHasIban();
        account.checkNotCredit("pays only by card");
        if (kind == Transfer.Kind.ORDER) {
            account.checkKind(
                    CashAccountChanged.Kind.CURRENT,
                    "pays others; a restricted one pays out to its reference accounts");
        }
        if (!account.canPay()) {
            account.checkCanPay(0);
        }
    }

    static void checkDate(String field, @Nullable LocalDate date, Now now) {
        if (date != null
                && (date.isBefore(now.today()) || date.isAfter(now.today().plusDays(MAX_DAYS_AHEAD)))) {
            throw Problem.invalidField(field, "must be from today, " + now.today() + ", to two years ahead")
                    .exception();
        }
    }

    @Override
    public String action() {
        return "sepa_transfer";
    }

    @Override
    public void run(Tx tx, CustomerId customer, String id) {
        with(tx, id, Status.CONFIRMATION_REQUIRED, (till, waiting) -> {
            if (waiting.isEmpty()) {
                throw Problem.wrongStatus("transfer", Status.CANCELED, "it cannot be sent")
                        .exception();
            }
            LocalDate day = waiting.get(0).executeOn();
            if (day != null && day.isAfter(till.now().today())) {
                Transfers.move(till, waiting, Status.SCHEDULED, null);
                Errands.schedule(tx, Transfers.TIMED, id, till.now().real(day));
            } else {
                Transfers.objection(till, waiting).ifPresent(problem -> {
                    throw problem.exception();
                });
                Transfers.accept(till, waiting);
            }
        });
    }

    @Override
    public void fail(Tx tx, CustomerId customer, String id, Problem problem) {
        with(
                tx,
                id,
                Status.CONFIRMATION_REQUIRED,
                (till, waiting) -> Transfers.move(till, waiting, Status.DECLINED, problem.code()));
    }

    @Override
    public void abandon(Tx tx, CustomerId customer, String id) {
        with(tx, id, Status.CONFIRMATION_REQUIRED, (till, waiting) -> Transfers.cancel(till, waiting, "not_confirmed"));
    }

    @Override
    public String kind() {
        return Transfers.TIMED;
    }

    @Override
    public Optional<Instant> run(String id) {
        return database.call(tx -> tills.in(tx, accountOf(tx, id), till -> {
            List<Transfer> scheduled = find(tx, id, Status.SCHEDULED);
            Optional<LocalDate> later = scheduled.stream()
                    .findAny()
                    .map(Transfer::executeOn)
                    .filter(till.now().today()::isBefore);
            if (later.isEmpty() && !scheduled.isEmpty()) {
                Transfers.acceptOrDecline(till, scheduled);
            }
            return later.map(till.now()::real);
        }));
    }

    private void with(Tx tx, String id, Status status, BiConsumer<Till, List<Transfer>> work) {
        tills.run(tx, accountOf(tx, id), till -> work.accept(till, find(tx, id, status)));
    }

    private static List<AccountId> accountOf(Tx tx, String id) {
        return Transfers.SHELF.where(tx, "(id = ? OR order_id = ?) LIMIT 1", id, id).stream()
                .map(Transfer::accountId)
                .toList();
    }

    private static List<Transfer> find(Tx tx, String id, Status status) {
        return Transfers.SHELF.where(tx, "(id = ? OR order_id = ?)", id, id).stream()
                .filter(transfer -> transfer.status() == status)
                .toList();
    }
}

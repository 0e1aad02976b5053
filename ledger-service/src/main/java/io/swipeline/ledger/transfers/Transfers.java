package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Block;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Reservation;
import io.swipeline.ledger.accounts.Shelf;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.calendar.BankingDays;
import io.swipeline.ledger.holders.Holders;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.TransferChanged.Status;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Origin;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every step of a transfer. Each needs its account in the till. */
public final class Transfers {
    public static final Shelf<Transfer> SHELF = new Shelf<>(Transfer.class, "transfers", "trf", "transfer");
    public static final String RUN = "sepa-run";
    static final String TIMED = "timed-order";

    private Transfers() {}

    static List<Transfer> draft(
            Till till,
            AccountId account,
            Transfer.Kind kind,
            List<Payment> payments,
            @Nullable String orderId,
            @Nullable LocalDate executeOn) {
        List<Transfer> drafts = payments.stream()
                .map(payment -> new Transfer(
                        SHELF.nextId(),
                        account,
                        kind,
                        Status.CONFIRMATION_REQUIRED,
                        payment,
                        orderId,
                        executeOn,
                        null,
                        null,
                        false,
                        null,
                        1,
                        till.now().instant()))
                .toList();
        till.tx().insert(SHELF.table(), drafts);
        return drafts;
    }

    /** One that needs no confirmation and no check: the caller has made sure of the money. */
    public static Transfer send(Till till, AccountId account, Transfer.Kind kind, Payment payment, String orderId) {
        return accept(till, draft(till, account, kind, List.of(payment), orderId, null))
                .get(0);
    }

    /** They are of one account. Either all are reserved, or all declined. */
    static void acceptOrDecline(Till till, List<Transfer> transfers) {
        objection(till, transfers)
                .ifPresentOrElse(
                        problem -> move(till, transfers, Status.DECLINED, problem.code()),
                        () -> accept(till, transfers));
    }

    static Optional<Problem> objection(Till till, List<Transfer> transfers) {
        CashAccount account = till.account(transfers.get(0).accountId());
        return Holders.isSuspended(till.tx(), account.customerId())
                ? Optional.of(Problem.of(409, "customer_not_active", "The customer is suspended"))
                : account.objectionToPaying(
                        transfers.stream().mapToLong(Transfer::cents).sum());
    }

    static List<Transfer> accept(Till till, List<Transfer> transfers) {
        Instant run = BankingDays.runAfter(till.now().instant(), till.now().zone());
        transfers.forEach(transfer -> reserve(till, transfer, 0, transfer.cents()));
        till.tx().run("UPDATE transfers SET run_at = ? WHERE id = ANY (?)", run, ids(transfers));
        Errands.schedule(till.tx(), RUN, "all", till.now().real(run));
        return move(till, transfers, Status.ACCEPTED, null);
    }

    /** Books those that their accounts can still pay, and returns them. */
    public static List<Transfer> execute(Till till, List<Transfer> accepted, String bankFileId) {
        Map<Boolean, List<Transfer>> byLeave =
                accepted.stream().collect(Collectors.partitioningBy(transfer -> mayGo(till, transfer)));
        List<Transfer> going = byLeave.getOrDefault(true, List.of());
        accepted.forEach(transfer -> reserve(till, transfer, transfer.cents(), 0));
        going.stream()
                .filter(transfer -> transfer.kind() != Transfer.Kind.RETURN)
                .forEach(transfer -> till.book(
                        transfer.accountId(),
                        -transfer.cents(),
                        LedgerAccounts.BANK_OUTGOING,
                        transfer.cause(
                                transfer.kind() == Transfer.Kind.SEIZURE
                                        ? BookingType.SEIZURE
                                        : BookingType.SEPA_CREDIT_TRANSFER)));
        move(till, byLeave.getOrDefault(false, List.of()), Status.DECLINED, "account_blocked");
        till.tx().run("UPDATE transfers SET bank_file_id = ? WHERE id = ANY (?)", bankFileId, ids(going));
        return move(till, going, Status.EXECUTED, null);
    }

    /** The bank has taken the money from the program's account. */
    public static void settle(Till till, Transfer transfer) {
        till.post(
                transfer.accountId(),
                LedgerAccounts.Purpose.BANK_SETTLEMENT,
                transfer.id(),
                LedgerAccounts.BANK_OUTGOING,
                LedgerAccounts.BANK,
                transfer.cents(),
                Money.EUR);
        till.tx().run("UPDATE transfers SET settled = true WHERE id = ?", transfer.id());
    }

    /** One that was rejected never left the bank, and one that was returned has come back into it. */
    public static void bringBack(Till till, Transfer transfer, Status status, String reason) {
        String from = status == Status.REJECTED ? LedgerAccounts.BANK_OUTGOING : LedgerAccounts.BANK;
        if (transfer.kind() == Transfer.Kind.RETURN) {
            till.post(
                    transfer.accountId(),
                    LedgerAccounts.Purpose.UNMATCHED,
                    transfer.id(),
                    from,
                    LedgerAccounts.BANK_SUSPENSE,
                    transfer.cents(),
                    Money.EUR);
        } else {
            till.book(transfer.accountId(), transfer.cents(), from, transfer.cause(BookingType.SEPA_RETURN));
        }
        move(till, List.of(transfer), status, reason);
    }

    /** Those of the holder's own that have not been executed. */
    public static List<Transfer> cancel(Till till, List<Transfer> transfers, String reason) {
        return withdraw(till, transfers.stream().filter(Transfers::isCancelable).toList(), reason);
    }

    /** For any that have not been executed. */
    public static List<Transfer> withdraw(Till till, List<Transfer> open, String reason) {
        open.stream()
                .filter(transfer -> transfer.status() == Status.ACCEPTED)
                .forEach(transfer -> reserve(till, transfer, transfer.cents(), 0));
        return move(till, open, Status.CANCELED, reason);
    }

    static boolean isCancelable(Transfer transfer) {
        return (transfer.kind() == Transfer.Kind.ORDER || transfer.kind() == Transfer.Kind.PAYOUT)
                && Set.of(Status.CONFIRMATION_REQUIRED, Status.SCHEDULED, Status.ACCEPTED)
                        .contains(transfer.status());
    }

    static List<Transfer> move(Till till, List<Transfer> transfers, Status status, @Nullable String reason) {
        List<Transfer> moved = transfers.isEmpty()
                ? List.of()
                : till.tx()
                        .list(
                                Transfer.class,
                                "UPDATE transfers SET status = ?, reason = ?, version = version + 1 WHERE id = ANY (?) RETURNING *",
                                status,
                                Optional.ofNullable(reason),
                                ids(transfers));
        moved.forEach(transfer -> till.tx().publish(transfer.event()));
        return moved;
    }

    private static boolean mayGo(Till till, Transfer transfer) {
        return switch (transfer.kind()) {
            case ORDER, PAYOUT -> till.account(transfer.accountId()).canPay();
            case FINAL_PAYOUT -> !Block.freezes(till.tx(), transfer.accountId(), Origin.CUSTOMER);
            case SEIZURE, RETURN -> true;
        };
    }

    private static void reserve(Till till, Transfer transfer, long from, long to) {
        if (transfer.kind() != Transfer.Kind.RETURN) {
            till.reserve(transfer.accountId(), Reservation.Purpose.SEPA_CREDIT_TRANSFER, transfer.id(), from, to);
        }
    }

    private static List<String> ids(List<Transfer> transfers) {
        return transfers.stream().map(Transfer::id).toList();
    }
}

package io.swipeline.ledger.payins;

import io.swipeline.ledger.accounts.BankSettings;
import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.accounts.ReferenceAccount;
import io.swipeline.ledger.accounts.Till;
import io.swipeline.ledger.books.LedgerAccounts;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.ledger.transfers.Transfer;
import io.swipeline.ledger.transfers.Transfers;
import io.swipeline.platform.events.BookingType;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.PayInRejected;
import io.swipeline.platform.events.PayInRejected.Reason;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Money;
import jakarta.inject.Singleton;
import java.time.YearMonth;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Singleton
public class PayIns {
    private final BankSettings settings;

    /** {@code senderName} is empty if the bank gave none. */
    public record PayIn(
            long cents,
            String senderName,
            @Nullable Iban senderIban,
            @Nullable String description) {}

    PayIns(BankSettings settings) {
        this.settings = settings;
    }

    /** Books it or sends it back. With no account, it was for one of our IBANs that nobody has. */
    public void receive(Till till, Optional<AccountId> to, PayIn payIn) {
        String id = RejectedPayIn.SHELF.nextId();
        Reason objection = to.isEmpty() ? Reason.UNKNOWN_ACCOUNT : objection(till, till.account(to.get()), payIn);
        if (objection != null) {
            reject(till, id, to.orElse(LedgerAccounts.PROGRAM), payIn, objection);
            return;
        }
        CashAccount account = till.account(to.orElseThrow());
        till.book(
                account.id(),
                payIn.cents(),
                LedgerAccounts.BANK,
                new Booking.Cause(BookingType.PAY_IN, id, payIn.senderName(), payIn.senderIban(), payIn.description()));
        if (account.kind() == CashAccountChanged.Kind.RESTRICTED && payIn.senderIban() != null) {
            ReferenceAccount.link(till, account.id(), account.holderName(), payIn.senderIban());
            till.tx()
                    .run(
                            "INSERT INTO pay_in_months VALUES (?, ?, ?) ON CONFLICT (account_id, month) DO UPDATE SET cents = pay_in_months.cents + excluded.cents",
                            account.id(),
                            YearMonth.from(till.now().today()),
                            payIn.cents());
        }
    }

    private @Nullable Reason objection(Till till, CashAccount account, PayIn payIn) {
        if (!account.canReceive()) {
            return Reason.ACCOUNT_BLOCKED;
        } else if (account.kind() != CashAccountChanged.Kind.RESTRICTED) {
            return null;
        } else if (payIn.senderIban() == null || !Names.match(account.holderName(), payIn.senderName())) {
            return Reason.NAME_MISMATCH;
        } else if (payIn.cents() > settings.restrictedTransferCents()) {
            return Reason.OVER_TRANSFER_LIMIT;
        }
        long month = till
                .tx()
                .column(
                        Long.class,
                        "SELECT cents FROM pay_in_months WHERE account_id = ? AND month = ?",
                        account.id(),
                        YearMonth.from(till.now().today()))
                .stream()
                .findAny()
                .orElse(0L);
        return month + payIn.cents() > settings.restrictedMonthCents() ? Reason.OVER_MONTHLY_LIMIT : null;
    }

    private static void reject(Till till, String id, AccountId account, PayIn payIn, Reason reason) {
        Optional<Transfer> back = Optional.ofNullable(payIn.senderIban())
                .map(iban -> Transfers.send(
                        till,
                        account,
                        Transfer.Kind.RETURN,
                        Payment.of(
                                payIn.senderName().isEmpty() ? "Sender" : payIn.senderName(),
                                iban,
                                payIn.cents(),
                                "Return of your transfer"),
                        id));
        till.post(
                account,
                LedgerAccounts.Purpose.REJECTED_PAY_IN,
                id,
                LedgerAccounts.BANK,
                back.isPresent() ? LedgerAccounts.BANK_OUTGOING : LedgerAccounts.BANK_SUSPENSE,
                payIn.cents(),
                Money.EUR);
        RejectedPayIn.SHELF.add(
                till.tx(),
                new RejectedPayIn(
                        id,
                        account,
                        payIn.cents(),
                        payIn.senderName(),
                        payIn.senderIban(),
                        payIn.description(),
                        reason,
                        back.map(Transfer::id).orElse(null),
                        till.now().instant()));
        till.tx().publish(new PayInRejected(id, account, payIn.cents(), reason));
    }
}

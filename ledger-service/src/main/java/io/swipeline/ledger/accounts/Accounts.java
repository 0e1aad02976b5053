package io.swipeline.ledger.accounts;

import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;

public final class Accounts {

    /** Whose an account is. */
    public record Holding(CustomerId customerId, @Nullable BusinessId businessId, String name) {}

    private Accounts() {}

    /** One in euros is given the next IBAN. */
    public static CashAccount open(
            Tx tx, Holding holder, CashAccountChanged.Kind kind, String currency, BankSettings bank, Now now) {
        Iban iban = currency.equals(Money.EUR)
                ? Iban.numbered(
                        Bank.of(bank).ibanPrefix(),
                        tx.column(Long.class, "SELECT nextval('account_numbers')")
                                .get(0))
                : null;
        CashAccount account = new CashAccount(
                AccountId.next(),
                holder.customerId(),
                holder.businessId(),
                kind,
                currency,
                holder.name(),
                iban,
                CashAccountChanged.Status.ACTIVE,
                false,
                false,
                0,
                new CashAccount.Funds(0, 0, 0),
                1,
                now.instant(),
                null);
        tx.insert("accounts", List.of(account));
        tx.publish(account.event());
        return account;
    }
}

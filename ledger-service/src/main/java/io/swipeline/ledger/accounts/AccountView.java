package io.swipeline.ledger.accounts;

import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code availableCents} is the balance and the overdraft, less the reservations. */
public record AccountView(
        AccountId id,
        CustomerId customerId,
        @Nullable BusinessId businessId,
        CashAccountChanged.Kind kind,
        String currency,
        String holderName,
        @Nullable Iban iban,
        @Nullable String bic,
        CashAccountChanged.Status status,
        boolean debitsBlocked,
        boolean creditsBlocked,
        long balanceCents,
        long reservedCents,
        long overdraftCents,
        long availableCents,
        Instant openedAt,
        @Nullable Instant closedAt) {

    static AccountView of(CashAccount account, BankSettings bank) {
        return new AccountView(
                account.id(),
                account.customerId(),
                account.businessId(),
                account.kind(),
                account.currency(),
                account.holderName(),
                account.iban(),
                account.iban() == null ? null : bank.bic().orElse(null),
                account.status(),
                account.debitsBlocked(),
                account.creditsBlocked(),
                account.funds().balanceCents(),
                account.funds().reservedCents(),
                account.overdraftCents(),
                account.availableCents(),
                account.openedAt(),
                account.closedAt());
    }
}

package io.swipeline.ledger.accounts;

import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.CashAccountChanged.Kind;
import io.swipeline.platform.events.CashAccountChanged.Status;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The row whose lock guards an account's money.
 *
 * @param customerId who confirms its payments, for a business's account too
 * @param overdraftCents how far below zero it may be spent
 */
public record CashAccount(
        AccountId id,
        CustomerId customerId,
        @Nullable BusinessId businessId,
        Kind kind,
        String currency,
        String holderName,
        @Nullable Iban iban,
        Status status,
        boolean debitsBlocked,
        boolean creditsBlocked,
        long overdraftCents,
        Funds funds,
        long version,
        Instant openedAt,
        @Nullable Instant closedAt) {

    /** {@code bookings} is how many there have been. */
    public record Funds(long balanceCents, long reservedCents, long bookings) {}

    /** Without the overdraft. */
    public long freeCents() {
        return funds.balanceCents() - funds.reservedCents();
    }

    public long availableCents() {
        return freeCents() + overdraftCents;
    }

    public boolean canPay() {
        return status == Status.ACTIVE && !debitsBlocked;
    }

    public boolean isCredit() {
        return kind == Kind.CREDIT;
    }

    /** A debt can be repaid to the last. */
    public boolean canReceive() {
        return (status == Status.ACTIVE || (isCredit() && status == Status.CLOSING)) && !creditsBlocked;
    }

    /** Empty if it can pay that much now. */
    public Optional<Problem> objectionToPaying(long cents) {
        return canPay() ? lackOfFunds(cents) : Optional.of(unusable("debits"));
    }

    private Optional<Problem> lackOfFunds(long cents) {
        return cents <= availableCents()
                ? Optional.empty()
                : Optional.of(Problem.of(
                        409,
                        "insufficient_funds",
                        "The account has %d cents available, and this needs %d".formatted(availableCents(), cents),
                        "amountCents"));
    }

    public void checkCanPay(long cents) {
        objectionToPaying(cents).ifPresent(CashAccount::refuse);
    }

    /** Whatever blocks there are. */
    public void checkHasAvailable(long cents) {
        lackOfFunds(cents).ifPresent(CashAccount::refuse);
    }

    private static void refuse(Problem problem) {
        throw problem.exception();
    }

    public void checkCanReceive() {
        if (!canReceive()) {
            throw unusable("credits").exception();
        }
    }

    public void checkKind(Kind needed, String what) {
        if (kind != needed) {
            throw Problem.of(409, "wrong_account_kind", "Only a " + Json.name(needed) + " account " + what)
                    .exception();
        }
    }

    public void checkNotCredit(String instead) {
        if (isCredit()) {
            throw Problem.of(409, "wrong_account_kind", "A credit account " + instead)
                    .exception();
        }
    }

    public void checkHasIban() {
        if (iban == null) {
            throw Problem.of(409, "wrong_account_kind", "SEPA is for accounts in euros, and this is in " + currency)
                    .exception();
        }
    }

    CashAccount with(Funds changed) {
        return new CashAccount(
                id,
                customerId,
                businessId,
                kind,
                currency,
                holderName,
                iban,
                status,
                debitsBlocked,
                creditsBlocked,
                overdraftCents,
                changed,
                version,
                openedAt,
                closedAt);
    }

    CashAccountChanged event() {
        return new CashAccountChanged(
                id, customerId, businessId, kind, currency, status, debitsBlocked, creditsBlocked, version);
    }

    private Problem unusable(String direction) {
        return status == Status.ACTIVE
                ? Problem.of(409, "account_blocked", "The account is blocked for " + direction)
                : Problem.wrongStatus("account", status, "no money can move");
    }
}

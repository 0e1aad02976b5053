package io.swipeline.credit.accounts;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.events.CashAccountChanged;
import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.CustomerStatus;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The row whose lock guards everything that an account spends.
 *
 * @param borrower null for a cash account, whose money ledger-service keeps
 * @param line null until it has been read from Sprinter, as {@code delegation} is until it has been read from the chain
 * @param ownDebt what our own movements have added to the debt, in all
 * @param deposited what has come to the deposit address, less what has been withdrawn
 * @param movedAt when one of the account's movements last began or ended
 */
public record Account(
        AccountId id,
        CustomerId customerId,
        @Nullable WalletAddress borrower,
        String currency,
        FundingMode fundingMode,
        @Nullable BusinessId businessId,
        @Nullable WalletAddress depositAddress,
        boolean suspended,
        long version,
        @Nullable CreditLine line,
        @Nullable Delegation delegation,
        Exposure exposure,
        Usdc ownDebt,
        Usdc deposited,
        Instant movedAt) {

    public static Account of(CustomerChanged event) {
        return new Account(
                event.accountId(),
                event.customerId(),
                event.wallet(),
                Money.USD,
                event.fundingMode(),
                event.businessId(),
                event.depositAddress(),
                event.status() == CustomerStatus.SUSPENDED,
                event.version(),
                null,
                null,
                Exposure.NONE,
                Usdc.ZERO,
                Usdc.ZERO,
                Instant.EPOCH);
    }

    static Account of(CashAccountChanged event) {
        return new Account(
                event.accountId(),
                event.customerId(),
                null,
                event.currency(),
                FundingMode.DRAW_FIRST,
                event.businessId(),
                null,
                false,
                event.version(),
                null,
                null,
                Exposure.NONE,
                Usdc.ZERO,
                Usdc.ZERO,
                Instant.EPOCH);
    }

    /** For an account that is a credit line. */
    public WalletAddress wallet() {
        return requireNonNull(borrower);
    }

    public Funder funder() {
        return borrower == null
                ? Funder.ACCOUNT
                : fundingMode == FundingMode.PREFUNDED ? Funder.DEPOSIT : Funder.CREDIT_LINE;
    }

    /** What is left at the issuer, by our count. It is below zero if the issuer has let more through. */
    public long depositCents() {
        return deposited.wholeCents() - exposure.depositCents();
    }

    /** Events come twice and out of order, so only a higher version counts. */
    Account following(CustomerChanged event) {
        return event.version() > version
                ? of(event).with(line, delegation, exposure, ownDebt, deposited, movedAt)
                : this;
    }

    public Account withExposure(Exposure before, Exposure after, Instant now) {
        boolean moved = before.movementsInFlight() != after.movementsInFlight();
        return with(line, delegation, exposure.replacing(before, after), ownDebt, deposited, moved ? now : movedAt);
    }

    public Account after(Effect change, Fee fee, Instant now) {
        if (change.equals(Effect.NONE)) {
            return this;
        }
        // A read may already have seen a reorg take a draw away. Until the next clean one, the debt is rather
        // overstated.
        boolean drawUndone = change.drawn().units() < 0;
        return with(
                line == null || drawUndone ? line : line.withDebt(line.debt().plus(change.debt())),
                delegation == null || !change.drawn().isPositive()
                        ? delegation
                        : delegation.afterDraw(fee.isDeducted() ? change.debt() : change.drawn(), now),
                exposure,
                ownDebt.plus(change.debt()),
                deposited.plus(change.deposited()),
                now);
    }

    public Account withDeposited(Usdc more) {
        return with(line, delegation, exposure, ownDebt, deposited.plus(more), movedAt);
    }

    public Account withLineOutdated() {
        return with(line == null ? null : line.outdated(), delegation);
    }

    /**
     * Takes in a read of {@code /info}, and of the delegation if that was read with it. A read names no block, so one
     * that overlapped a movement of ours may or may not include it. Its debt is then left aside, and ours, which counts
     * each movement once, stands.
     *
     * @param lag how far Sprinter's answers may trail the chain
     */
    public Account withRead(CreditLine read, @Nullable Delegation leave, Duration lag) {
        if (line != null && line.readAt().isAfter(read.readAt())) {
            return delegation == null ? with(line, leave) : this;
        } else if (wasQuietFor(read, lag)) {
            return with(read, leave == null ? delegation : leave);
        } else if (line == null) {
            return this;
        }
        // What it shows beyond all that we may have drawn meanwhile was borrowed elsewhere, and does count.
        Usdc atLeast = read.debt().minus(exposure.undrawn());
        return with(
                read.withDebt(atLeast.exceeds(line.debt()) ? atLeast : line.debt()),
                leave == null
                        ? delegation
                        : delegation == null ? leave : leave.noLooserThan(delegation, read.readAt()));
    }

    public boolean wasQuietFor(CreditLine read, Duration lag) {
        return exposure.movementsInFlight() == 0 && movedAt.plus(lag).isBefore(read.readAt());
    }

    private Account with(@Nullable CreditLine newLine, @Nullable Delegation leave) {
        return with(newLine, leave, exposure, ownDebt, deposited, movedAt);
    }

    private Account with(
            @Nullable CreditLine newLine,
            @Nullable Delegation leave,
            Exposure newExposure,
            Usdc newOwnDebt,
            Usdc newDeposited,
            Instant newMovedAt) {
        return new Account(
                id,
                customerId,
                borrower,
                currency,
                fundingMode,
                businessId,
                depositAddress,
                suspended,
                version,
                newLine,
                leave,
                newExposure,
                newOwnDebt,
                newDeposited,
                newMovedAt);
    }
}

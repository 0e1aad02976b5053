package io.swipeline.credit.accounts;

import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.CustomerStatus;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The row whose lock guards everything that an account spends.
 *
 * @param line null until it has been read from Sprinter
 * @param movedAt when one of the account's movements last began or ended
 */
public record Account(
        AccountId id,
        CustomerId customerId,
        WalletAddress wallet,
        FundingMode fundingMode,
        @Nullable BusinessId businessId,
        boolean suspended,
        long version,
        @Nullable CreditLine line,
        Exposure exposure,
        Instant movedAt) {

    public static Account of(CustomerChanged event) {
        return new Account(
                event.accountId(),
                event.customerId(),
                event.wallet(),
                event.fundingMode(),
                event.businessId(),
                event.status() == CustomerStatus.SUSPENDED,
                event.version(),
                null,
                Exposure.NONE,
                Instant.EPOCH);
    }

    /** Events come twice and out of order, so only a higher version counts. */
    Account following(CustomerChanged event) {
        return event.version() > version ? of(event).with(line, exposure, movedAt) : this;
    }

    public Account withExposure(Exposure before, Exposure after, Instant now) {
        boolean moved = before.movementsInFlight() != after.movementsInFlight();
        return with(line, exposure.replacing(before, after), moved ? now : movedAt);
    }

    public Account withDebtChanged(Usdc change, Instant now) {
        return with(line == null ? null : line.withDebt(line.debt().plus(change)), exposure, now);
    }

    public Account withLineOutdated() {
        return with(line == null ? null : line.outdated(), exposure, movedAt);
    }

    /**
     * Takes in a read of {@code /info}. A read names no block, so one that overlapped a movement of ours may or may
     * not include it. Its debt is then left aside, and ours, which counts each movement once, stands.
     *
     * @param lag how far Sprinter's answers may trail the chain
     */
    public Account withRead(CreditLine read, Duration lag) {
        if (line != null && line.readAt().isAfter(read.readAt())) {
            return this;
        }
        if (exposure.movementsInFlight() == 0 && movedAt.plus(lag).isBefore(read.readAt())) {
            return with(read, exposure, movedAt);
        }
        if (line == null) {
            return this;
        }
        // What it shows beyond all that we may have drawn meanwhile was borrowed elsewhere, and does count.
        Usdc atLeast = read.debt().minus(exposure.undrawn());
        return with(read.withDebt(atLeast.exceeds(line.debt()) ? atLeast : line.debt()), exposure, movedAt);
    }

    private Account with(@Nullable CreditLine newLine, Exposure newExposure, Instant newMovedAt) {
        return new Account(
                id, customerId, wallet, fundingMode, businessId, suspended, version, newLine, newExposure, newMovedAt);
    }
}

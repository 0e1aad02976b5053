package io.swipeline.credit.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class AccountTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final Duration LAG = Duration.ofSeconds(2);
    private static final Exposure DRAWING = new Exposure(Usdc.ofCents(100), 0, 1);

    private final Account account = Account.of(new CustomerChanged(
                    CustomerId.next(),
                    AccountId.next(),
                    new WalletAddress("0x" + "1".repeat(40)),
                    FundingMode.DRAW_FIRST,
                    1,
                    null,
                    null,
                    null))
            .withRead(read(100_000, 0, 0), LAG);

    private static CreditLine read(long collateralCents, long debtCents, int second) {
        return new CreditLine(
                Usdc.ofCents(collateralCents),
                Usdc.ofCents(collateralCents * 900 / 1_000),
                Usdc.ofCents(collateralCents * 925 / 1_000),
                Usdc.ofCents(debtCents),
                NOON.plusSeconds(second));
    }

    private Account afterDraw() {
        return account.withExposure(Exposure.NONE, DRAWING, NOON)
                .withDebtChanged(Usdc.ofCents(100), NOON.plusSeconds(10))
                .withExposure(DRAWING, Exposure.NONE, NOON.plusSeconds(10));
    }

    @Test
    void aReadDuringADrawGivesCollateralButNotDebt() {
        Account during = account.withExposure(Exposure.NONE, DRAWING, NOON).withRead(read(50_000, 100, 5), LAG);
        assertThat(during.withDebtChanged(Usdc.ofCents(100), NOON).line()).isEqualTo(read(50_000, 100, 5));
    }

    @Test
    void aReadThatMayTrailADrawCannotEraseIt() {
        assertThat(afterDraw().withRead(read(100_000, 0, 11), LAG).line().debt())
                .isEqualTo(Usdc.ofCents(100));
    }

    @Test
    void aQuietReadBringsInAnOutsideRepayment() {
        assertThat(afterDraw().withRead(read(100_000, 0, 13), LAG).line().debt())
                .isEqualTo(Usdc.ZERO);
    }

    @Test
    void whatIsSpendableIsExactlyWhatWouldBeApproved() {
        Headroom headroom = new Headroom(account.line(), DRAWING, 50, new BigDecimal("1.3"));
        assertThat(headroom.objectionTo(headroom.spendableCents())).isEmpty();
        assertThat(headroom.objectionTo(headroom.spendableCents() + 1)).contains(DeclineReason.LOW_HEALTH_FACTOR);
        assertThat(headroom.objectionTo(90_000)).contains(DeclineReason.INSUFFICIENT_CREDIT);
    }

    @Test
    void aReadDuringADrawStillShowsWhatWasBorrowedElsewhere() {
        Account during = account.withExposure(Exposure.NONE, DRAWING, NOON).withRead(read(100_000, 5_100, 5), LAG);
        assertThat(during.line().debt()).isEqualTo(Usdc.ofCents(5_000));
    }
}

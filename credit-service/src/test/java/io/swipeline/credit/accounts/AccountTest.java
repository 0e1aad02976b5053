package io.swipeline.credit.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AccountTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final Duration LAG = Duration.ofSeconds(2);
    private static final Exposure DRAWING = new Exposure(Usdc.ofCents(100), 0, 1, 0, 0);
    private static final Fee FEE = new Fee(50, Fee.Convention.ADDED);
    private static final Effect DRAWN = new Effect(Usdc.ofCents(100), Usdc.ZERO, Usdc.ofCents(100));

    private final Account account = Account.of(new CustomerChanged(
                    CustomerId.next(),
                    AccountId.next(),
                    new WalletAddress("0x" + "1".repeat(40)),
                    FundingMode.DRAW_FIRST,
                    1,
                    null,
                    null,
                    null,
                    null))
            .withRead(read(100_000, 0, 0), null, LAG);

    private static CreditLine read(long collateralCents, long debtCents, int second) {
        return new CreditLine(
                Usdc.ofCents(collateralCents),
                Usdc.ofCents(collateralCents * 900 / 1_000),
                Usdc.ofCents(collateralCents * 925 / 1_000),
                Usdc.ofCents(debtCents),
                Usdc.ZERO,
                null,
                NOON.plusSeconds(second));
    }

    private Account afterDraw() {
        return account.withExposure(Exposure.NONE, DRAWING, NOON)
                .after(DRAWN, FEE, NOON.plusSeconds(10))
                .withExposure(DRAWING, Exposure.NONE, NOON.plusSeconds(10));
    }

    @Test
    void aReadDuringADrawGivesCollateralButNotDebt() {
        Account during = account.withExposure(Exposure.NONE, DRAWING, NOON).withRead(read(50_000, 100, 5), null, LAG);
        assertThat(during.after(DRAWN, FEE, NOON).line()).isEqualTo(read(50_000, 100, 5));
    }

    @Test
    void aReadThatMayTrailADrawCannotEraseIt() {
        assertThat(afterDraw().withRead(read(100_000, 0, 11), null, LAG).line().debt())
                .isEqualTo(Usdc.ofCents(100));
    }

    @Test
    void aQuietReadBringsInAnOutsideRepayment() {
        assertThat(afterDraw().withRead(read(100_000, 0, 13), null, LAG).line().debt())
                .isEqualTo(Usdc.ZERO);
    }

    @ParameterizedTest
    @EnumSource(Fee.Convention.class)
    void whatIsSpendableIsExactlyWhatWouldBeApproved(Fee.Convention convention) {
        Headroom headroom = new Headroom(
                account.withExposure(Exposure.NONE, DRAWING, NOON),
                account.line(),
                new Fee(50, convention),
                new BigDecimal("1.3"),
                NOON);

        assertThat(headroom.objectionTo(headroom.spendableCents())).isEmpty();
        assertThat(headroom.objectionTo(headroom.spendableCents() + 1).map(DeclineCause::type))
                .contains(DeclineReason.LOW_HEALTH_FACTOR);
        assertThat(headroom.objectionTo(90_000).map(DeclineCause::type)).contains(DeclineReason.INSUFFICIENT_CREDIT);
    }

    @Test
    void aDeductedFeeLeavesExactlyTheAmount() {
        Random random = new Random(1);
        for (int round = 0; round < 10_000; round++) {
            Fee fee = new Fee(random.nextInt(1_001), Fee.Convention.DEDUCTED);
            long cents = random.nextLong(1, round % 2 == 0 ? 10_000 : Money.MAX_CENTS);
            long drawn = fee.drawnFor(cents).units();

            assertThat(drawn + Math.floorDiv(-drawn * fee.bps(), 10_000))
                    .isEqualTo(Usdc.ofCents(cents).units());
            assertThat(fee.centsWithin(fee.debtFor(cents))).isEqualTo(cents);
            assertThat(fee.centsWithin(new Usdc(drawn - 1))).isEqualTo(cents - 1);
        }
    }

    @Test
    void aReadDuringADrawStillShowsWhatWasBorrowedElsewhere() {
        Account during =
                account.withExposure(Exposure.NONE, DRAWING, NOON).withRead(read(100_000, 5_100, 5), null, LAG);
        assertThat(during.line().debt()).isEqualTo(Usdc.ofCents(5_000));
    }
}

package io.swipeline.credit.creditlines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class CreditInfoTest {

    private static CreditLine line(String asset, String fields) {
        String json = "{'data':{'%s':{%s,'healthFactor':'Infinity','dueDate':null}}}"
                .formatted(asset, fields)
                .replace('\'', '"');
        return CreditInfo.parse(json).toLine(50, 8_000, 8_500, Instant.EPOCH);
    }

    private static CreditLine dollars(long collateral, long capacity, long limit, long debtCents, long interestCents) {
        return new CreditLine(
                Usdc.ofCents(collateral * 100),
                Usdc.ofCents(capacity * 100),
                Usdc.ofCents(limit * 100),
                Usdc.ofCents(debtCents),
                Usdc.ofCents(interestCents),
                null,
                Instant.EPOCH);
    }

    @Test
    void theFullShapeNeedsNoSetting() {
        assertThat(
                        line(
                                "usdc",
                                "'totalCollateralValue':'400','totalCreditCapacity':'360','remainingCreditCapacity':'259.50','liquidationLimit':'370','debt':'100.50'"))
                .isEqualTo(dollars(400, 360, 370, 10_050, 0));
    }

    @Test
    void withoutALiquidationLimitTheMaintenanceLtvGivesOne() {
        assertThat(
                        line(
                                "USDC",
                                "'totalCollateralValue':'400','totalCreditCapacity':'360','remainingCreditCapacity':'360','principal':'0','interest':'0'"))
                .isEqualTo(dollars(400, 360, 340, 0, 0));
    }

    @Test
    void theOldestShapeTakesBothLtvsFromSettings() {
        assertThat(line("USDC", "'totalCollateralValue':'400.00','principal':'10','interest':'0.25'"))
                .isEqualTo(dollars(400, 320, 340, 1_025, 25));
    }

    @Test
    void whatTheHubHasLeftCapsTheCapacity() {
        CreditLine line = line(
                "usdc",
                "'totalCollateralValue':'400','totalCreditCapacity':'360','remainingCreditCapacity':'200','debt':'0'");
        assertThat(line.capacity()).isEqualTo(Usdc.centsWithFee(20_000, 50));
    }

    @Test
    void roundingNeverFavoursSpending() {
        CreditLine line =
                line("usdc", "'totalCollateralValue':'1','totalCreditCapacity':'0.0000019','debt':'0.0000011'");
        assertThat(List.of(line.capacity(), line.debt())).containsExactly(new Usdc(1), new Usdc(2));
    }

    @Test
    void anAnswerWithNoDebtOrNoUsdcIsNotGuessedAt() {
        assertThatThrownBy(() -> line("usdc", "'totalCollateralValue':'400'")).hasMessageContaining("principal");
        assertThatThrownBy(() -> line("eure", "'totalCollateralValue':'400'")).hasMessageContaining("no USDC");
    }
}

package io.swipeline.ledger.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SumsTest {

    @ParameterizedTest
    @CsvSource({
        "FULL,         ,  , 100000,    0,   0, 100000",
        "PARTIAL,  1000, 3, 100001,    0,   0,   3001",
        "PARTIAL,  5000, 3, 100000,    0,   0,   5000",
        "PARTIAL,  5000,  ,   4000,    0,   0,   4000",
        "PARTIAL,      , 3, 100000, 9000,   0,  11730",
        "PARTIAL,   100,  , 100000,    0, 900,    900"
    })
    void theHigherMinimumIsDueWithAnyArrears(
            Repayment.Type type, Long cents, Integer percent, long debt, long arrears, long interest, long due) {
        assertThat(new Repayment(type, cents, percent).due(debt, arrears, interest))
                .isEqualTo(due);
    }

    /** At 36.5% a year, a day costs a thousandth. */
    @ParameterizedTest
    @CsvSource({
        "100000, 100000, 0, 0",
        "100000, 10000, 10000, 2700",
        "100000, 10000, 0, 2700",
        "100000, 10000, 60000, 1700",
        "100000, 10000, 150000, 900",
        "-5000, 0, 0, 0",
        "1033, 1000, 0, 0"
    })
    void onlyWhatIsCarriedOverBearsInterestUntilTheDayItIsRepaid(
            long debt, long due, long repaidOnThe11th, long interest) {
        LocalDate first = LocalDate.of(2026, 6, 1);

        assertThat(Interest.cents(
                        debt, due, Map.of(first.plusDays(10), repaidOnThe11th), first, first.plusDays(29), 3_650))
                .isEqualTo(interest);
    }
}

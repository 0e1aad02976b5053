package io.swipeline.executor.relaying;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FeesTest {
    private static final BigInteger CAP = BigInteger.valueOf(1_000);

    private static Fees fees(long maxFee, long tip) {
        return new Fees(BigInteger.valueOf(maxFee), BigInteger.valueOf(tip));
    }

    @Test
    void everyReplacementRaisesBothFeesByATenthAndTheyEndAtTheCap() {
        List<Fees> offers = new ArrayList<>(List.of(fees(3, 0)));
        for (Optional<Fees> next = offers.get(0).replacement(fees(3, 0), CAP);
                next.isPresent();
                next = next.get().replacement(fees(3, 0), CAP)) {
            Fees last = offers.get(offers.size() - 1);
            assertThat(next.get().maxFee().longValue() * 10)
                    .isGreaterThanOrEqualTo(last.maxFee().longValue() * 11);
            assertThat(next.get().tip().longValue() * 10)
                    .isGreaterThan(last.tip().longValue() * 11);
            assertThat(next.get().tip()).isLessThanOrEqualTo(next.get().maxFee());
            offers.add(next.get());
        }
        assertThat(offers.get(offers.size() - 1).maxFee()).isBetween(BigInteger.valueOf(880), CAP);
    }

    @Test
    void aReplacementJumpsToTheMarket() {
        assertThat(fees(10, 1).replacement(fees(500, 1), CAP)).contains(fees(500, 2));
    }

    @Test
    void aFirstOfferIsTwiceTheBaseFeeUpToTheCap() {
        assertThat(Fees.forBaseFee(BigInteger.valueOf(100), BigInteger.ONE, CAP))
                .isEqualTo(fees(201, 1));
        assertThat(Fees.forBaseFee(BigInteger.valueOf(900), BigInteger.ONE, CAP))
                .isEqualTo(fees(1_000, 1));
    }
}

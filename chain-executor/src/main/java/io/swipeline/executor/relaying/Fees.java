package io.swipeline.executor.relaying;

import java.math.BigInteger;
import java.util.Optional;

/** What a transaction offers for a unit of gas, in wei. */
public record Fees(BigInteger maxFee, BigInteger tip) {

    /** Twice the base fee leaves room for it to rise for several blocks. */
    static Fees forBaseFee(BigInteger baseFee, BigInteger tip, BigInteger cap) {
        BigInteger maxFee = baseFee.shiftLeft(1).add(tip).min(cap);
        return new Fees(maxFee, tip.min(maxFee));
    }

    /** Fees that nodes take as a replacement: both at least 10% higher. Empty if the cap allows none. */
    Optional<Fees> replacement(Fees market, BigInteger cap) {
        BigInteger newMax = raised(maxFee).max(market.maxFee);
        return newMax.compareTo(cap) > 0
                ? Optional.empty()
                : Optional.of(new Fees(newMax, raised(tip).max(market.tip)));
    }

    private static BigInteger raised(BigInteger fee) {
        return fee.add(fee.shiftRight(3)).add(BigInteger.ONE);
    }
}

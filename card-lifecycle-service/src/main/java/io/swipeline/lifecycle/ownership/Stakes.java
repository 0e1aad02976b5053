package io.swipeline.lifecycle.ownership;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Works out who holds how much of a company in the end. */
final class Stakes {
    private static final MathContext PRECISION = MathContext.DECIMAL128;
    /** Far finer than any share that can be declared, and far coarser than the arithmetic's own error. */
    private static final int SCALE = 18;

    private Stakes() {}

    /**
     * {@code holders} has, for each company whose shareholders are known, the fraction that each holds. The result has only
     * holders that are no such company. Shares multiply along a chain and add up across chains. What a company holds of itself,
     * however indirectly, has no vote, so the other holders' shares grow in proportion.
     */
    static Map<String, BigDecimal> of(String company, Map<String, Map<String, BigDecimal>> holders) {
        Map<String, Map<String, BigDecimal>> left = new TreeMap<>();
        holders.forEach((id, shares) -> left.put(id, new HashMap<>(shares)));
        for (String between : List.copyOf(left.keySet())) {
            if (!between.equals(company)) {
                Map<String, BigDecimal> behind = withoutOwn(between, requireNonNull(left.remove(between)));
                left.values()
                        .forEach(shares -> Optional.ofNullable(shares.remove(between))
                                .ifPresent(share -> behind.forEach((holder, part) ->
                                        shares.merge(holder, share.multiply(part, PRECISION), BigDecimal::add))));
            }
        }
        Map<String, BigDecimal> stakes = withoutOwn(company, left.getOrDefault(company, Map.of()));
        stakes.replaceAll((holder, stake) -> stake.setScale(SCALE, RoundingMode.HALF_EVEN));
        return stakes;
    }

    private static Map<String, BigDecimal> withoutOwn(String company, Map<String, BigDecimal> shares) {
        Map<String, BigDecimal> others = new TreeMap<>(shares);
        BigDecimal voting = BigDecimal.ONE.subtract(shares.getOrDefault(company, BigDecimal.ZERO));
        others.remove(company);
        if (voting.setScale(SCALE, RoundingMode.HALF_EVEN).signum() <= 0) {
            return new TreeMap<>();
        }
        others.replaceAll((holder, share) -> share.divide(voting, PRECISION));
        return others;
    }
}

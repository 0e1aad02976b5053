package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;

/** An amount of USDC in its six-decimal units. JSON carries it as a string. Arithmetic throws on overflow. */
public record Usdc(long units) implements Comparable<Usdc> {
    public static final Usdc ZERO = new Usdc(0);
    public static final int DECIMALS = 6;
    public static final long UNITS_PER_CENT = 10_000;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Usdc {}

    public static Usdc ofCents(long cents) {
        return new Usdc(Math.multiplyExact(cents, UNITS_PER_CENT));
    }

    /** A basis point of a cent is exactly one unit, so a fee on whole cents is never rounded. */
    public static Usdc feeOnCents(long cents, int basisPoints) {
        return new Usdc(Math.multiplyExact(cents, basisPoints));
    }

    public static Usdc centsWithFee(long cents, int basisPoints) {
        return ofCents(cents).plus(feeOnCents(cents, basisPoints));
    }

    public Usdc plus(Usdc other) {
        return new Usdc(Math.addExact(units, other.units));
    }

    public Usdc minus(Usdc other) {
        return new Usdc(Math.subtractExact(units, other.units));
    }

    public Usdc min(Usdc other) {
        return exceeds(other) ? other : this;
    }

    public Usdc atLeastZero() {
        return units < 0 ? ZERO : this;
    }

    public boolean exceeds(Usdc other) {
        return units > other.units;
    }

    public boolean isPositive() {
        return units > 0;
    }

    /** Rounded down. */
    public long wholeCents() {
        return Math.floorDiv(units, UNITS_PER_CENT);
    }

    /** In whole tokens, with no trailing zeros. */
    public BigDecimal tokens() {
        return BigDecimal.valueOf(units, DECIMALS).stripTrailingZeros();
    }

    @Override
    public int compareTo(Usdc other) {
        return Long.compare(units, other.units);
    }

    @JsonValue
    @Override
    public String toString() {
        return Long.toString(units);
    }
}

package io.swipeline.credit.creditlines;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.credit.accounts.Fee;
import io.swipeline.credit.accounts.Headroom;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;

@ConfigMapping(prefix = "swipeline.credit")
public interface CreditSettings {

    /** The lowest health factor that a purchase may leave. */
    @WithDefault("1.3")
    @DecimalMin("1")
    BigDecimal healthFloor();

    /** The hub's fee on each draw. */
    @WithDefault("50")
    @Min(0)
    @Max(1_000)
    int feeBps();

    @WithDefault("added")
    Fee.Convention feeConvention();

    /** Gives the capacity when {@code /info} does not. */
    @WithDefault("9000")
    @Min(0)
    @Max(10_000)
    int ltvBps();

    /** Gives the liquidation limit when {@code /info} does not. */
    @WithDefault("9250")
    @Min(0)
    @Max(10_000)
    int maintenanceLtvBps();

    /** No purchase is approved on a copy older than this. One in use is refreshed from half this age. */
    @WithDefault("30s")
    Duration maxAge();

    /** How often a line with debt is read though the chain has logged nothing about it. One at risk is read ten times as often. */
    @WithDefault("15m")
    Duration watchEvery();

    default Fee fee() {
        return new Fee(feeBps(), feeConvention());
    }

    default Headroom headroom(Account account, CreditLine line, Instant now) {
        return new Headroom(account, line, fee(), healthFloor(), now);
    }
}

package io.swipeline.lifecycle.swaps;

import io.swipeline.platform.events.SwapStatus;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A call throws a 503 if the provider cannot be used just now, and another problem if it refuses. */
public interface SwapProvider {

    /**
     * An asset that it deals in.
     *
     * @param hasExtraId whether its addresses go with a memo or a tag
     *
     */
    record Listed(
            Asset asset, String name, boolean hasExtraId, boolean fixedRate, boolean canSend, boolean canReceive) {}

    record Pair(Asset from, Asset to) {}

    /** In whole units of what is sent. */
    record Range(BigDecimal min, @Nullable BigDecimal max) {}

    /** {@code rateId} and {@code validUntil} are set if the rate is fixed. */
    record Estimate(
            BigDecimal toAmount,
            @Nullable String rateId,
            @Nullable Instant validUntil) {}

    record Account(String address, @Nullable String extraId) {}

    record Order(
            Pair pair,
            BigDecimal amount,
            Account payout,
            @Nullable Account refund,
            @Nullable String rateId) {}

    /** An exchange at the provider. One at a fixed rate must be paid by {@code validUntil}. */
    @Schema(name = "Relay")
    record Swap(
            String id,
            SwapStatus status,
            String payinAddress,
            @Nullable String payinExtraId,
            String payoutAddress,
            @Nullable String payoutExtraId,
            @Nullable String payoutHash,
            @Nullable Instant validUntil) {}

    /** The setting that it lacks, if it cannot be used yet. */
    Optional<String> missingSetting();

    List<Listed> assets();

    /** Empty if it does not exchange this pair. */
    Optional<Range> range(Pair pair);

    Estimate estimate(Pair pair, BigDecimal amount, boolean fixedRate);

    boolean isAddress(Listed asset, String address);

    /** An exchange does nothing until it is paid, so making one twice is harmless. */
    Swap create(Order order);

    Swap swap(String id);
}

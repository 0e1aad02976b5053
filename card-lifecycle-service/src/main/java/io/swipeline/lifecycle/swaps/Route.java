package io.swipeline.lifecycle.swaps;

import org.jspecify.annotations.Nullable;

/** One way in or out. With no {@code swap} it is direct: USDC on our own chain. */
public record Route(Direction direction, SwapProvider.Pair pair, SwapProvider.@Nullable Listed swap) {

    public boolean isDirect() {
        return swap == null;
    }
}

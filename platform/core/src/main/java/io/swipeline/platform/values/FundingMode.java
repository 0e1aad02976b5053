package io.swipeline.platform.values;

import com.fasterxml.jackson.annotation.JsonProperty;

public enum FundingMode {
    /** The approval waits for the draw's receipt. */
    @JsonProperty("draw-first")
    DRAW_FIRST,
    /** The approval goes out against a hold, and the draw follows. */
    @JsonProperty("reserve-first")
    RESERVE_FIRST,
    /** Credit is drawn ahead to a deposit at the issuer, who then decides. */
    PREFUNDED
}

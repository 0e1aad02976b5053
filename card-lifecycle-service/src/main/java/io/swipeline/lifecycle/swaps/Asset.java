package io.swipeline.lifecycle.swaps;

import io.swipeline.platform.api.Text;
import jakarta.validation.constraints.NotNull;
import java.util.Locale;

/** A currency on one network, in lower case, as the swap provider names them. */
public record Asset(
        @NotNull @Text(max = 30) String currency,
        @NotNull @Text(max = 30) String network) {

    public Asset tidy() {
        return new Asset(currency.toLowerCase(Locale.ROOT), network.toLowerCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return currency + " on " + network;
    }
}

package io.swipeline.sandbox.issuers;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Mcc;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a card is used. Each issuer passes on the parts that its protocol has.
 *
 * @param riskScore the network's, out of 100
 */
public record Shop(
        @Nullable Mcc mcc,
        @Nullable Country country,
        Merchant.@Nullable EntryMode entryMode,
        @Nullable String merchantId,
        @Nullable String acquirerId,
        @Nullable Integer riskScore) {

    public static final Shop UNKNOWN = new Shop(null, null, null, null, null, null);

    @Nullable
    String category() {
        return mcc == null ? null : mcc.value();
    }

    String alpha2() {
        return country == null ? "US" : country.value();
    }

    String alpha3() {
        return new Locale.Builder().setRegion(alpha2()).build().getISO3Country();
    }

    /** Takes an issuer's names for chip, contactless, magnetic stripe, keyed, online and card on file. */
    @Nullable
    String entryModeAs(String chip, String contactless, String stripe, String keyed, String online, String onFile) {
        return entryMode == null
                ? null
                : switch (entryMode) {
                    case CHIP -> chip;
                    case CONTACTLESS -> contactless;
                    case MAGNETIC_STRIPE -> stripe;
                    case KEYED -> keyed;
                    case ONLINE -> online;
                    case CARD_ON_FILE -> onFile;
                };
    }
}

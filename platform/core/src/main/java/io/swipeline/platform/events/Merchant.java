package io.swipeline.platform.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.platform.values.Mcc;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a card was used, as far as the issuer said.
 *
 * @param country ISO 3166 alpha-2
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Merchant(
        @Nullable String id,
        @Nullable String name,
        @Nullable String city,
        @Nullable String country,
        @Nullable Mcc mcc,
        @Nullable EntryMode entryMode,
        @Nullable String acquirerId,
        @Nullable TransactionType transactionType) {
    public static final Merchant UNKNOWN = new Merchant(null, null, null, null, null, null, null, null);

    /** Whether nothing that both know of tells the two apart. */
    public boolean isSameAs(Merchant other) {
        if (id != null && other.id != null) {
            return id.equals(other.id);
        }
        return name == null || other.name == null || name.equalsIgnoreCase(other.name);
    }

    /** Just what a control can go by. */
    public Merchant withoutDescription() {
        return new Merchant(id, null, null, country, mcc, entryMode, acquirerId, transactionType);
    }

    public enum TransactionType {
        PURCHASE,
        /** Cash from a machine or over a bank's counter. */
        ATM_WITHDRAWAL
    }

    public enum EntryMode {
        CHIP,
        CONTACTLESS,
        MAGNETIC_STRIPE,
        KEYED,
        ONLINE,
        CARD_ON_FILE
    }
}

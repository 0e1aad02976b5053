package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.InvalidValueException;
import io.swipeline.platform.values.Mcc;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a control can tell swipes apart by. Each value has one spelling, whichever way it was given. */
public enum Dimension {
    @JsonAlias("merchant_category_code")
    MERCHANT_CATEGORY("at this kind of merchant"),
    @JsonAlias("pos_entry_mode")
    ENTRY_MODE("to pay in this way"),
    TRANSACTION_TYPE("for this kind of transaction"),
    MERCHANT_COUNTRY("in this country"),
    ACQUIRER_ID("at this merchant"),
    MERCHANT_ID("at this merchant");

    private static final String UNKNOWN = "unknown";

    private static final Map<String, String> OTHER_NAMES = Map.of(
            "manual_pan_entry", "keyed",
            "mag_stripe", "magnetic_stripe",
            "ecommerce", "online",
            "credential_on_file", "card_on_file");

    private final String circumstance;

    Dimension(String circumstance) {
        this.circumstance = circumstance;
    }

    String circumstance() {
        return circumstance;
    }

    /** Null if the issuer did not say. An entry mode is then {@code unknown}, so that a list can let that through. */
    @Nullable
    String of(Merchant merchant) {
        return switch (this) {
            case MERCHANT_CATEGORY ->
                merchant.mcc() == null ? null : merchant.mcc().value();
            case ENTRY_MODE -> merchant.entryMode() == null ? UNKNOWN : Json.name(merchant.entryMode());
            case TRANSACTION_TYPE ->
                Json.name(requireNonNullElse(merchant.transactionType(), Merchant.TransactionType.PURCHASE));
            case MERCHANT_COUNTRY -> merchant.country();
            case ACQUIRER_ID ->
                merchant.acquirerId() == null ? null : merchant.acquirerId().toUpperCase(Locale.ROOT);
            case MERCHANT_ID -> merchant.id() == null ? null : merchant.id().toUpperCase(Locale.ROOT);
        };
    }

    String parse(String given, boolean wasNumber) {
        String word = given.toLowerCase(Locale.ROOT);
        return switch (this) {
            // A number has lost its leading zero. Three digits in a string are a typing error.
            case MERCHANT_CATEGORY -> new Mcc(wasNumber || given.length() == 4 ? given : "").value();
            case MERCHANT_COUNTRY -> new Country(given).value();
            case ENTRY_MODE ->
                word.equals(UNKNOWN) ? word : oneOf(OTHER_NAMES.getOrDefault(word, word), Merchant.EntryMode.values());
            case TRANSACTION_TYPE -> oneOf(word, Merchant.TransactionType.values());
            case ACQUIRER_ID, MERCHANT_ID -> {
                if (given.isEmpty()) {
                    throw new InvalidValueException("cannot be empty");
                }
                yield given.toUpperCase(Locale.ROOT);
            }
        };
    }

    private static String oneOf(String word, Enum<?>[] known) {
        return Stream.of(known)
                .map(Json::name)
                .filter(word::equals)
                .findAny()
                .orElseThrow(() -> new InvalidValueException(BodyProblems.mustBeOneOf(known)));
    }
}

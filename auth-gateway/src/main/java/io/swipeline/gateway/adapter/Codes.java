package io.swipeline.gateway.adapter;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.values.Mcc;
import io.swipeline.platform.values.Money;
import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the standard codes in whichever form an issuer sends them. */
public final class Codes {
    private static final Map<String, String> COUNTRIES = new HashMap<>();
    private static final Map<String, Currency> CURRENCIES = new HashMap<>();

    /** Cash is told by its category, since that is the one sign of it which every issuer passes on. */
    private static final Set<String> CASH = Set.of("6010", "6011");

    static {
        for (String country : Locale.getISOCountries()) {
            COUNTRIES.put(country, country);
            COUNTRIES.put(new Locale.Builder().setRegion(country).build().getISO3Country(), country);
        }
        for (Currency currency : Currency.getAvailableCurrencies()) {
            CURRENCIES.put(currency.getCurrencyCode(), currency);
            CURRENCIES.put(currency.getNumericCodeAsString(), currency);
        }
    }

    private Codes() {}

    /**
     * The alphabetic ISO 4217 code. One that we do not know stays as it is, and so matches no account. An issuer
     * that names none means the card's own, which is dollars.
     */
    public static String currency(Payload field) {
        String code = field.optionalId().orElse(Money.USD).toUpperCase(Locale.ROOT);
        Currency known = CURRENCIES.get(code);
        return known == null ? code : known.getCurrencyCode();
    }

    public static Merchant merchant(
            Payload id,
            Payload name,
            Payload city,
            Payload country,
            Payload mcc,
            Merchant.@Nullable EntryMode mode,
            Payload acquirer) {
        Optional<String> category = mcc.text().filter(Mcc::isValid);
        return new Merchant(
                id.text().orElse(null),
                name.text().orElse(null),
                city.text().orElse(null),
                COUNTRIES.get(country.keyword().toUpperCase(Locale.ROOT)),
                category.map(Mcc::new).orElse(null),
                mode,
                acquirer.text().orElse(null),
                category.filter(CASH::contains).isPresent()
                        ? Merchant.TransactionType.ATM_WITHDRAWAL
                        : Merchant.TransactionType.PURCHASE);
    }
}

package io.swipeline.ledger.accounts;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.swipeline.platform.values.InvalidValueException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.iban4j.CountryCode;
import org.iban4j.Iban4jException;
import org.iban4j.IbanUtil;
import org.iban4j.InvalidCheckDigitException;

/** An IBAN of a country in SEPA, held in upper case and without spaces. */
public record Iban(@JsonValue String value) {
    private static final Set<String> SEPA = Set.of(
            "AD AL AT BE BG CH CY CZ DE DK EE ES FI FR GB GI GR HR HU IE IS IT LI LT LU LV MC MD ME MK MT NL NO PL PT RO RS SE SI SK SM VA"
                    .split(" "));

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Iban {
        value = value.replaceAll("[\\s\\p{Z}-]", "").toUpperCase(Locale.ROOT);
        try {
            IbanUtil.validate(value);
        } catch (InvalidCheckDigitException e) {
            throw new InvalidValueException("has wrong check digits, so it is probably mistyped");
        } catch (Iban4jException e) {
            throw new InvalidValueException("must be an IBAN, with the length and the form of its country");
        }
        if (!SEPA.contains(value.substring(0, 2))) {
            throw new InvalidValueException("must be in a country of SEPA");
        }
    }

    /** Empty unless the text is one. */
    public static Optional<Iban> parse(String text) {
        try {
            return Optional.of(new Iban(text));
        } catch (InvalidValueException e) {
            return Optional.empty();
        }
    }

    /** {@code prefix} is a country and the start of an account's number there. Zeros fill the rest. */
    static Iban numbered(String prefix, long number) {
        String country = prefix.substring(0, 2);
        int digits = IbanUtil.getIbanLength(CountryCode.getByCode(country)) - prefix.length() - 2;
        String rest = prefix.substring(2)
                + "0".repeat(Math.max(0, digits - Long.toString(number).length()))
                + number;
        return new Iban(country + IbanUtil.calculateCheckDigit(country + "00" + rest) + rest);
    }

    /** It without its check digits. */
    public boolean startsWith(String prefix) {
        return (value.substring(0, 2) + value.substring(4)).startsWith(prefix);
    }

    @Override
    public String toString() {
        return value;
    }
}

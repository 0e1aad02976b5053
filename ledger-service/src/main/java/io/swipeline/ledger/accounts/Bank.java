package io.swipeline.ledger.accounts;

import io.swipeline.platform.problems.Problem;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/** The settings of {@link BankSettings} that go together, checked. */
public record Bank(Iban iban, String bic, String name, String ibanPrefix) {

    /** Throws a 501 that names what is missing. */
    public static Bank of(BankSettings settings) {
        BiFunction<String, Optional<String>, String> given = (name, value) -> value.map(String::strip)
                .orElseThrow(Problem.notConfigured("An account in euros", "swipeline.bank." + name)::exception);
        return new Bank(
                new Iban(given.apply("iban", settings.iban())),
                given.apply("bic", settings.bic()).toUpperCase(Locale.ROOT),
                given.apply("name", settings.name()),
                given.apply("iban-prefix", settings.ibanPrefix()).toUpperCase(Locale.ROOT));
    }
}

package io.swipeline.lifecycle.businesses;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Latin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue in {@code legal-forms.json}.
 *
 * @param documents what each legal form needs. One that is not listed needs a register extract.
 * @param courts Germany's register courts
 */
public record LegalForms(List<SectorForms> sectors, List<FormPapers> documents, List<String> courts) {
    static final LegalForms ALL = load();
    private static final Pattern GERMAN_NUMBER = Pattern.compile("(HRA|HRB|GNR|GSR|PR|VR) *(\\d{1,7}) *([A-Z]{0,3})");

    public record SectorForms(Country taxCountry, String sector, List<String> legalForms) {}

    public record FormPapers(List<String> legalForms, List<Paper> documents) {}

    /** {@code fromRegister} says that the register provider can deliver it. */
    @Schema(name = "RequiredDocument")
    public record Paper(DocumentType type, boolean fromRegister) {}

    record Combination(String sector, String legalForm) {}

    /** As its register writes it: {@code hrb12345} is {@code HRB 12345}. */
    public static String germanNumber(String field, String given) {
        Matcher parts = GERMAN_NUMBER.matcher(given.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw Problem.invalidField(field, "must begin with HRA, HRB, GnR, GsR, PR or VR, as in HRB 12345")
                    .exception();
        }
        return (parts.group(1) + " " + parts.group(2) + " " + parts.group(3)).strip();
    }

    /** With or without "Amtsgericht", and what the catalogue has in brackets. */
    public static String germanCourt(String field, @Nullable String given) {
        UnaryOperator<String> key = name -> Latin.plain(name).replaceAll("^AMTSGERICHT|\\(.*|[^A-Z]", "");
        String wanted = key.apply(requireNonNullElse(given, ""));
        return "Amtsgericht "
                + choose(field, ALL.courts, court -> key.apply(court).equals(wanted), "");
    }

    Combination find(Country country, String sector, String legalForm) {
        choose(
                "profile.taxCountry",
                sectors.stream().map(one -> one.taxCountry().value()).distinct().toList(),
                country.value()::equals,
                "");
        List<SectorForms> there =
                sectors.stream().filter(one -> one.taxCountry().equals(country)).toList();
        String known = choose(
                "profile.sector",
                there.stream().map(SectorForms::sector).toList(),
                sector::equalsIgnoreCase,
                " in " + country.value());
        List<String> forms = there.stream()
                .filter(one -> one.sector().equals(known))
                .flatMap(one -> one.legalForms().stream())
                .toList();
        return new Combination(
                known,
                choose(
                        "profile.legalForm",
                        forms,
                        legalForm::equalsIgnoreCase,
                        " for " + known + " in " + country.value()));
    }

    List<Paper> papersOf(String legalForm) {
        return documents.stream()
                .filter(one -> one.legalForms().contains(legalForm))
                .findAny()
                .map(FormPapers::documents)
                .orElse(List.of(new Paper(DocumentType.REGISTER_EXTRACT, true)));
    }

    private static String choose(String field, List<String> allowed, Predicate<String> fits, String where) {
        return allowed.stream()
                .filter(fits)
                .findAny()
                .orElseThrow(() -> Problem.invalidField(field, "must be one of " + String.join(", ", allowed) + where)
                        .exception());
    }

    private static LegalForms load() {
        try (InputStream file = requireNonNull(LegalForms.class.getResourceAsStream("/legal-forms.json"))) {
            return Json.strict().readValue(file, LegalForms.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

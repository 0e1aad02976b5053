package io.swipeline.lifecycle.businesses;

import io.swipeline.platform.api.Text;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Country;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a business must declare to have credit. {@link LegalForms} says which tax countries, sectors and legal forms go together. */
@Schema(name = "BusinessProfile")
public record Profile(
        @NotNull Country taxCountry,
        @NotNull @Text String sector,
        @NotNull @Text String legalForm,

        @NotNull @Text @Pattern(regexp = "\\d{2}(\\.\\d{1,2}(\\.\\d)?)?", message = "must be a NACE code such as 62.01")
        String naceCode,

        @NotNull @Past LocalDate foundedOn,
        @NotNull @Text(max = 1_000) String purpose,
        @NotNull CrsType crsCompanyType,
        @Text(max = 50) @Nullable String registrationNumber,
        @Text @Nullable String registrationIssuer,
        @Text @Nullable String registrationDistrict,
        @AssertTrue(message = "must be true") boolean taxConfirmed,
        @NotNull @Past Instant termsSignedAt,
        @NotNull @Past Instant dataTermsSignedAt,
        @NotNull Boolean fatcaRelevant,
        @NotNull @Past Instant fatcaConfirmedAt) {

    private static final int FIRST_YEAR = 1000;

    public enum CrsType {
        FE_REPORTING,
        FE_NON_REPORTING,
        NFE_ACTIVE_OTHER,
        NFE_PASSIVE,
        NFE_PASSIVE_INVESTMENT
    }

    public boolean isGerman() {
        return taxCountry.value().equals("DE");
    }

    public List<LegalForms.Paper> papers() {
        return LegalForms.ALL.papersOf(legalForm);
    }

    /** With each value as the catalogue spells it. Throws a 400 unless they go together. */
    Profile checked() {
        if (foundedOn.getYear() < FIRST_YEAR) {
            throw Problem.invalidField("profile.foundedOn", "must be in the year " + FIRST_YEAR + " or later")
                    .exception();
        }
        LegalForms.Combination known = LegalForms.ALL.find(taxCountry, sector, legalForm);
        if (registrationNumber == null
                && LegalForms.ALL.papersOf(known.legalForm()).stream().anyMatch(LegalForms.Paper::fromRegister)) {
            throw Problem.invalidField(
                            "profile.registrationNumber", "is required for the legal form " + known.legalForm())
                    .exception();
        }
        String number = registrationNumber;
        String issuer = registrationIssuer;
        if (number != null && isGerman()) {
            number = LegalForms.germanNumber("profile.registrationNumber", number);
            issuer = LegalForms.germanCourt("profile.registrationIssuer", issuer);
        }
        return new Profile(
                taxCountry,
                known.sector(),
                known.legalForm(),
                naceCode,
                foundedOn,
                purpose,
                crsCompanyType,
                number,
                issuer,
                registrationDistrict,
                taxConfirmed,
                termsSignedAt,
                dataTermsSignedAt,
                fatcaRelevant,
                fatcaConfirmedAt);
    }
}

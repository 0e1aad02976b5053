package io.swipeline.ledger.accounts;

import io.swipeline.platform.api.Text;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Country;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a holder must have agreed to and declared. Each time is when they did. */
public record Declarations(
        @NotNull @Past Instant termsSignedAt,
        @NotNull @Past Instant dataTermsSignedAt,
        @NotNull @Past Instant economicInterestSignedAt,
        @NotNull @Past Instant fatcaConfirmedAt,
        @NotNull Boolean fatcaRelevant,
        @NotNull Boolean politicallyExposed,
        @NotNull @Size(min = 1, max = 10) List<@NotNull @Valid TaxResidence> taxResidences) {

    /** It has a {@code taxId}, or says why not. */
    public record TaxResidence(
            @NotNull Country country,
            @Text(max = 50) @Nullable String taxId,
            @Text @Nullable String noTaxIdReason) {}

    void check() {
        if (taxResidences.stream().anyMatch(one -> (one.taxId() == null) == (one.noTaxIdReason() == null))) {
            throw Problem.invalidField("declarations.taxResidences", "must each have a taxId or else a noTaxIdReason")
                    .exception();
        } else if (!fatcaRelevant
                && taxResidences.stream().anyMatch(one -> one.country().value().equals("US"))) {
            throw Problem.invalidField("declarations.fatcaRelevant", "must be true for a tax resident of the US")
                    .exception();
        }
    }
}

package io.swipeline.lifecycle.people;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.lifecycle.addresses.MobileNumbers;
import io.swipeline.lifecycle.issuing.Applicant;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Latin;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** As on their identity document. Which of the optional fields are needed depends on their role. */
public record PersonDetails(
        @NotNull Salutation salutation,
        @NotNull @Text(max = 100) String firstName,
        @NotNull @Text(max = 100) String lastName,
        @NotNull @Past LocalDate birthDate,
        @NotNull @Text(max = 100) String birthCity,
        @NotNull Country birthCountry,
        @NotNull Country nationality,
        @NotNull @Valid Address address,
        @Text(max = 254) @Email @Nullable String email,
        @Text(max = 40) @Nullable String mobileNumber,
        @Nullable Boolean fatcaRelevant,
        @Past @Nullable Instant fatcaConfirmedAt,
        @Past @Nullable Instant termsSignedAt,
        @Past @Nullable Instant dataTermsSignedAt) {

    public enum Salutation {
        MR,
        MS,
        MX
    }

    /** An optional field that some role needs. */
    public enum Need {
        EMAIL("email"),
        MOBILE_NUMBER("mobileNumber"),
        FATCA_RELEVANT("fatcaRelevant"),
        FATCA_CONFIRMED_AT("fatcaConfirmedAt"),
        TERMS_SIGNED_AT("termsSignedAt"),
        DATA_TERMS_SIGNED_AT("dataTermsSignedAt");

        public static final List<Need> OF_OWNER = List.of(FATCA_RELEVANT, FATCA_CONFIRMED_AT);
        public static final List<Need> OF_SIGNATORY =
                List.of(MOBILE_NUMBER, FATCA_RELEVANT, FATCA_CONFIRMED_AT, TERMS_SIGNED_AT, DATA_TERMS_SIGNED_AT);
        public static final List<Need> OF_EMPLOYEE = List.of(EMAIL, MOBILE_NUMBER);

        private final String field;

        Need(String field) {
            this.field = field;
        }

        public String field() {
            return field;
        }
    }

    public boolean lacks(Need need) {
        return switch (need) {
            case EMAIL -> email == null;
            case MOBILE_NUMBER -> mobileNumber == null;
            case FATCA_RELEVANT -> fatcaRelevant == null;
            case FATCA_CONFIRMED_AT -> fatcaConfirmedAt == null;
            case TERMS_SIGNED_AT -> termsSignedAt == null;
            case DATA_TERMS_SIGNED_AT -> dataTermsSignedAt == null;
        };
    }

    public String name() {
        return firstName + " " + lastName;
    }

    /** The same for one person, however their name is spelled. */
    String identity() {
        return Latin.plain(name()).replaceAll("[^\\p{L}]", "") + birthDate;
    }

    /** Whether an identification of the one holds for the other. */
    boolean isDocumentedAs(PersonDetails other) {
        return name().equals(other.name())
                && birthDate.equals(other.birthDate)
                && birthCountry.equals(other.birthCountry)
                && nationality.equals(other.nationality);
    }

    PersonDetails checked() {
        Applicant.checkAge("details.birthDate", birthDate);
        return new PersonDetails(
                salutation,
                firstName,
                lastName,
                birthDate,
                birthCity,
                birthCountry,
                nationality,
                address,
                email,
                mobileNumber == null ? null : MobileNumbers.e164("details.mobileNumber", mobileNumber),
                fatcaRelevant,
                fatcaConfirmedAt,
                termsSignedAt,
                dataTermsSignedAt);
    }

    @Override
    public String toString() {
        return "PersonDetails";
    }
}

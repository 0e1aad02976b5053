package io.swipeline.lifecycle.issuing;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Country;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/**
 * What an issuer needs to check a person.
 *
 * @param termsAccepted that they accept the issuer's own terms
 */
@Schema(name = "KycApplication")
public record Applicant(
        @NotNull @Text(max = 100) String firstName,
        @NotNull @Text(max = 100) String lastName,
        @NotNull LocalDate birthDate,
        @NotNull @Text(max = 50) String nationalId,
        @NotNull Country countryOfIssue,
        @NotNull @Text(max = 254) @Email String email,
        @NotNull @Valid Address address,
        @NotNull @Text(max = 45) String ipAddress,
        @NotNull Occupation occupation,
        @NotNull Salary annualSalary,
        @NotNull Purpose accountPurpose,
        @NotNull Volume expectedMonthlyVolume,
        @AssertTrue(message = "must be true") boolean termsAccepted) {

    private static final int MIN_AGE = 18;
    private static final int MAX_AGE = 130;

    public enum Occupation {
        AGRICULTURE,
        ARTS_AND_MEDIA,
        CONSTRUCTION,
        EDUCATION,
        ENGINEERING,
        FINANCE,
        GOVERNMENT,
        HEALTHCARE,
        HOSPITALITY,
        LEGAL,
        MANAGEMENT,
        MANUFACTURING,
        SALES,
        SOFTWARE,
        TRANSPORT,
        SELF_EMPLOYED,
        STUDENT,
        RETIRED,
        UNEMPLOYED,
        OTHER
    }

    /** In dollars. */
    public enum Salary {
        UNDER_25K,
        FROM_25K_TO_50K,
        FROM_50K_TO_100K,
        FROM_100K_TO_250K,
        OVER_250K
    }

    public enum Purpose {
        EVERYDAY_SPENDING,
        TRAVEL,
        ONLINE_SHOPPING,
        SUBSCRIPTIONS,
        BUSINESS_EXPENSES,
        OTHER
    }

    /** In dollars. */
    public enum Volume {
        UNDER_1K,
        FROM_1K_TO_5K,
        FROM_5K_TO_20K,
        OVER_20K
    }

    public static void checkAge(String field, LocalDate birthDate) {
        long age = ChronoUnit.YEARS.between(birthDate, LocalDate.now(ZoneOffset.UTC));
        if (age < MIN_AGE || age > MAX_AGE) {
            throw Problem.invalidField(field, "must be " + MIN_AGE + " to " + MAX_AGE + " years ago")
                    .exception();
        }
    }

    @Override
    public String toString() {
        return "Applicant";
    }
}

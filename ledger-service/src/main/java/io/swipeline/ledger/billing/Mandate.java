package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.transfers.Payment;
import io.swipeline.platform.api.Text;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The business's own account at another bank, and its B2B mandate to collect from it. */
@Schema(name = "MandatedAccount")
public record Mandate(
        @NotNull @Text(max = Payment.MAX_NAME) String name,
        @NotNull Iban iban,

        @NotNull @Text @Pattern(regexp = "\\p{Alnum}{35}", message = "must be 35 letters and digits")
        String mandateNumber,

        @NotNull LocalDate mandateSignedOn) {}

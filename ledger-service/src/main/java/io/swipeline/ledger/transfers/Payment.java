package io.swipeline.ledger.transfers;

import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.documents.Pdf;
import io.swipeline.platform.api.Text;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whom to pay, and how much, in euros.
 *
 * @param description shown to the recipient
 * @param endToEndId the payer's own reference, which the recipient is given too
 */
public record Payment(
        @NotNull @Text(max = Payment.MAX_NAME) String recipientName,
        @NotNull Iban recipientIban,

        @Text @Pattern(regexp = Payment.BIC, message = Payment.BIC_HINT) @Nullable
        String recipientBic,

        @NotNull @Min(value = 1, message = Payment.RANGE) @Max(value = Payment.MAX_CENTS, message = Payment.RANGE)
        Long amountCents,

        @Text(max = Payment.MAX_DESCRIPTION) @Nullable String description,

        @Text @Pattern(regexp = Payment.REFERENCE, message = Payment.REFERENCE_HINT) @Nullable
        String endToEndId) {
    /** SEPA's own limits. */
    public static final long MAX_CENTS = 99_999_999_999L;

    public static final int MAX_NAME = 70;
    public static final int MAX_DESCRIPTION = 140;
    static final String RANGE = "must be from 1 to " + MAX_CENTS;
    static final String BIC = "[A-Za-z]{6}\\p{Alnum}{2}(\\p{Alnum}{3})?";
    static final String BIC_HINT = "must be a BIC of 8 or 11 characters";
    static final String REFERENCE = "(?!/|.*//|.*/$)[\\p{Alnum} /?:().,'+-]{1,35}";
    static final String REFERENCE_HINT =
            "must be at most 35 letters, digits, spaces or /?:().,'+- with no slash doubled or at an end";

    /** For a payment that we make up ourselves. */
    public static Payment of(String name, Iban iban, long cents, @Nullable String description) {
        return new Payment(name, iban, null, cents, description, null);
    }

    String summary() {
        return "EUR %s to %s, %s".formatted(Pdf.money(amountCents), recipientName, recipientIban);
    }
}

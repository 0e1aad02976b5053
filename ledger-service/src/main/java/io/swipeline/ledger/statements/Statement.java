package io.swipeline.ledger.statements;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.Iban;
import io.swipeline.ledger.documents.Csv;
import io.swipeline.ledger.documents.Pdf;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.AccountId;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An account's bookings from one day to another, both included, oldest first. */
public record Statement(
        AccountId accountId,
        String holderName,
        @Nullable Iban iban,
        String currency,
        LocalDate fromDate,
        LocalDate toDate,
        long openingBalanceCents,
        long closingBalanceCents,
        List<Booking> bookings) {

    byte[] csv(ZoneId zone) {
        return Csv.write(
                List.of(
                        "number",
                        "date",
                        "type",
                        "counterparty",
                        "iban",
                        "description",
                        "amount",
                        "currency",
                        "balance",
                        "reference"),
                bookings.stream()
                        .map(line -> List.<Object>of(
                                line.number(),
                                LocalDate.ofInstant(line.bookedAt(), zone),
                                Json.name(line.type()),
                                Objects.toString(line.counterpartyName(), ""),
                                Objects.toString(line.counterpartyIban(), ""),
                                Objects.toString(line.description(), ""),
                                BigDecimal.valueOf(line.amountCents(), 2),
                                currency,
                                BigDecimal.valueOf(line.balanceCents(), 2),
                                line.reference()))
                        .toList());
    }

    byte[] pdf(ZoneId zone) {
        return Pdf.write("Statement of account", pdf -> {
            pdf.line(holderName);
            pdf.line(iban == null ? accountId.value() : iban.value());
            pdf.line("From %s to %s, in %s".formatted(fromDate, toDate, currency));
            pdf.space();
            pdf.line("Opening balance: " + Pdf.money(openingBalanceCents));
            pdf.space();
            pdf.table(
                    List.of(
                            new Pdf.Column("Date", 60, false),
                            new Pdf.Column("Type", 90, false),
                            new Pdf.Column("Details", 185, false),
                            new Pdf.Column("Amount", 80, true),
                            new Pdf.Column("Balance", 80, true)),
                    bookings.stream()
                            .map(line -> List.of(
                                    LocalDate.ofInstant(line.bookedAt(), zone).toString(),
                                    Json.name(line.type()).replace('_', ' '),
                                    line.details(),
                                    Pdf.money(line.amountCents()),
                                    Pdf.money(line.balanceCents())))
                            .toList());
            pdf.space();
            pdf.line("Closing balance: " + Pdf.money(closingBalanceCents));
        });
    }
}

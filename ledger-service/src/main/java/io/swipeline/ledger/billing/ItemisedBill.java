package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Booking;
import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.documents.Pdf;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The opening balance and the sections' totals, less the interest, are the closing balance. */
public record ItemisedBill(BillView bill, List<Section> sections, List<DirectDebit> directDebits) {
    private static final int MAX_BOOKINGS = 10_000;
    private static final String LINES = """
        SELECT b.*, CASE b.type WHEN 'card_transaction' THEN (SELECT card_id FROM card_tabs WHERE id = b.reference) END AS card_id
        FROM bookings b WHERE account_id = ? AND number > ? AND number <= ? AND type <> 'interest'""";

    /** One card's bookings or, with no {@code cardId}, all others. A bill lists its first 10,000, and its totals are of all {@code count}. */
    @Schema(name = "BillSection")
    public record Section(@Nullable CardId cardId, long totalCents, long count, List<Booking> bookings) {}

    private record Total(@Nullable CardId cardId, long cents, long count) {}

    private record Line(@Nullable CardId cardId, Booking booking) {}

    static ItemisedBill of(Tx tx, Bill bill) {
        Object[] range = {bill.accountId(), bill.afterBooking(), bill.lastBooking()};
        Map<Optional<CardId>, List<Booking>> lines = tx
                .list(
                        Line.class,
                        "SELECT card_id, to_json(l) AS booking FROM (" + LINES + " ORDER BY number LIMIT "
                                + MAX_BOOKINGS + ") l ORDER BY number",
                        range)
                .stream()
                .collect(Collectors.groupingBy(
                        line -> Optional.ofNullable(line.cardId()),
                        Collectors.mapping(Line::booking, Collectors.toList())));
        List<Section> sections = tx
                .list(
                        Total.class,
                        "SELECT card_id, sum(amount_cents) AS cents, count(*) FROM (" + LINES
                                + ") l GROUP BY 1 ORDER BY 1",
                        range)
                .stream()
                .map(total -> new Section(
                        total.cardId(),
                        total.cents(),
                        total.count(),
                        lines.getOrDefault(Optional.ofNullable(total.cardId()), List.of())))
                .toList();
        return new ItemisedBill(
                BillView.of(bill), sections, DirectDebit.SHELF.where(tx, "bill_id = ? ORDER BY id", bill.id()));
    }

    /** {@code notice} says how it is to be paid. */
    byte[] pdf(CashAccount account, List<String> notice, ZoneId zone) {
        List<Pdf.Column> columns = List.of(
                new Pdf.Column("Date", 60, false),
                new Pdf.Column("Details", 355, false),
                new Pdf.Column("Amount", 80, true));
        return Pdf.write((bill.kind() == Bill.Kind.FINAL ? "Final bill " : "Bill ") + bill.number(), pdf -> {
            pdf.line(account.holderName());
            pdf.line("From %s to %s, in %s. Its reference is %s."
                    .formatted(bill.fromDate(), bill.toDate(), account.currency(), bill.id()));
            pdf.space();
            pdf.line("Opening balance: " + Pdf.money(bill.openingBalanceCents()));
            for (Section section : sections) {
                pdf.space();
                pdf.line((section.cardId() == null ? "Payments and fees" : "Card " + section.cardId()) + ": "
                        + Pdf.money(section.totalCents()));
                pdf.table(
                        columns,
                        section.bookings().stream()
                                .map(line -> List.of(
                                        LocalDate.ofInstant(line.bookedAt(), zone)
                                                .toString(),
                                        line.details(),
                                        Pdf.money(line.amountCents())))
                                .toList());
                if (section.count() > section.bookings().size()) {
                    pdf.line("%,d more are in the total, and on the account's statement."
                            .formatted(section.count() - section.bookings().size()));
                }
            }
            pdf.space();
            pdf.line("Interest: " + Pdf.money(-bill.interestCents()));
            pdf.line("Closing balance: " + Pdf.money(bill.closingBalanceCents()));
            pdf.space();
            pdf.line("Due on %s: %s".formatted(bill.dueDate(), Pdf.money(bill.dueCents()))
                    + (bill.arrearsCents() > 0 ? ", with arrears of " + Pdf.money(bill.arrearsCents()) : ""));
            notice.forEach(pdf::line);
        });
    }
}

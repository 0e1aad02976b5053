package io.swipeline.credit.controls;

import io.swipeline.credit.spending.Journal;
import io.swipeline.credit.spending.Line;
import io.swipeline.credit.spending.Spend;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.TransactionId;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Plays the last 30 days again under one control. */
@Singleton
class Backtests {

    private static final Duration LENGTH = Duration.ofDays(30);
    private static final int PAGE = 5_000;
    private static final int MAX_LINES = 500_000;
    private static final int MAX_EXAMPLES = 100;

    private final Database database;
    private final Period.Calendar calendar;

    /**
     * What a control would have done.
     *
     * @param requests those in its scope that were let through
     * @param complete false if there was more history than one test reads, so that the figures are for a part of it
     */
    public record Backtest(
            String controlId,
            Instant from,
            Instant to,
            long requests,
            long declined,
            long declinedCents,
            long cardsAffected,
            List<WouldDecline> examples,
            boolean complete) {}

    public record WouldDecline(TransactionId transactionId, CardId cardId, long amountCents, Instant at) {}

    Backtests(Database database, ControlSettings settings) {
        this.database = database;
        this.calendar = settings.calendar();
    }

    Backtest run(Control control) {
        Instant to = Times.now();
        Instant from = to.minus(LENGTH);
        Map<String, List<Control>> cardsOwn = cardsOwn(control);
        List<WouldDecline> declined = new ArrayList<>();
        Replay replay = new Replay(control, List.of(), calendar);
        String subject = "";
        long seq = 0;
        long requests = 0;
        long read = 0;
        List<Line> page;
        do {
            page = page(control, control.isCumulative() ? control.window().start(from, calendar) : from, subject, seq);
            for (Line line : page) {
                Spend spend = line.spend();
                String whose = control.scope()
                        .subject(spend.cardId(), spend.accountId(), spend.customerId(), spend.businessId());
                if (!whose.equals(subject)) {
                    subject = whose;
                    replay = new Replay(control, cardsOwn.getOrDefault(whose, List.of()), calendar);
                }
                seq = line.seq();
                boolean judged = spend.asked() && !spend.at().isBefore(from);
                requests += judged ? 1 : 0;
                if (replay.declines(spend, judged)) {
                    declined.add(new WouldDecline(spend.transactionId(), spend.cardId(), spend.cents(), spend.at()));
                }
            }
            read += page.size();
        } while (page.size() == PAGE && read < MAX_LINES);
        return new Backtest(
                control.id(),
                from,
                to,
                requests,
                declined.size(),
                declined.stream().mapToLong(WouldDecline::amountCents).sum(),
                declined.stream().map(WouldDecline::cardId).distinct().count(),
                declined.stream()
                        .sorted(Comparator.comparing(WouldDecline::at).reversed())
                        .limit(MAX_EXAMPLES)
                        .toList(),
                page.size() < PAGE);
    }

    private Map<String, List<Control>> cardsOwn(Control control) {
        return control.scope() != Reach.PARTNER_CARDS_DEFAULT
                ? Map.of()
                : database
                        .read(tx -> tx.list(
                                Control.class, "SELECT * FROM controls WHERE scope = 'card' AND period IS NOT NULL"))
                        .stream()
                        .collect(Collectors.groupingBy(Control::scopeId));
    }

    /** Subject by subject, and each one's lines in their order. */
    private List<Line> page(Control control, Instant since, String afterSubject, long afterSeq) {
        String within = switch (control.scope().prefix()) {
            case "" -> control.scope() == Reach.NON_BUSINESS_CARDS ? "? <> '' AND business_id IS NULL" : "? <> ''";

            default -> Journal.columnOf(control.scopeId()) + " = ?";
        };
        String subject = control.scope() == Reach.BUSINESS
                ? "business_id"
                : control.scope() == Reach.ACCOUNT
                        ? "account_id"
                        : control.scope().isPooled() ? "customer_id" : "card_id";
        String sql = Journal.LINES
                + " WHERE %1$s AND at >= ? AND (%2$s, seq) > (?, ?) ORDER BY %2$s, seq LIMIT %3$d"
                        .formatted(within, subject, PAGE);
        return database.read(tx -> tx.list(Line.class, sql, control.scopeId(), since, afterSubject, afterSeq));
    }
}

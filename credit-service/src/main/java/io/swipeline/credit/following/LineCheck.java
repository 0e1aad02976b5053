package io.swipeline.credit.following;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Chores;
import io.swipeline.credit.accounts.CreditLine;
import io.swipeline.credit.creditlines.CreditLines;
import io.swipeline.credit.creditlines.CreditSettings;
import io.swipeline.credit.creditlines.SprinterSettings;
import io.swipeline.credit.linemovements.Automations;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.CreditLineAlerted;
import io.swipeline.platform.events.CreditLineChanged;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.Usdc;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Reads a line and its delegation, and publishes what has changed. */
@Singleton
class LineCheck implements Errand {
    private static final Duration AGAIN = Duration.ofSeconds(3);
    private static final Duration BUSY_AGAIN = Duration.ofMinutes(1);
    private static final Duration STIR_LASTS = Duration.ofMinutes(1);

    private final CreditLines lines;
    private final Duration every;
    private final Duration lag;

    LineCheck(CreditLines lines, CreditSettings credit, SprinterSettings sprinter) {

        this.lines = lines;
        this.every = credit.watchEvery();
        this.lag = sprinter.lag();
    }

    @Override
    public String kind() {
        return Chores.CHECK_LINE;
    }

    @Override
    public Optional<Instant> run(String subject) {
        return lines.readThen(new AccountId(subject), this::publish);
    }

    private Optional<Instant> publish(Tx tx, Account account) {
        Instant now = Times.now();
        CreditLine line = account.line();
        if (line == null || account.delegation() == null) {
            return Optional.of(now.plus(AGAIN));
        }
        Optional<Standings.Row> row = Standings.find(tx, account.id());
        Optional<CreditLineChanged> last = row.map(Standings.Row::published);
        boolean stirred =
                row.filter(one -> one.stirredAt().plus(STIR_LASTS).isAfter(now)).isPresent();
        boolean quiet = account.wasQuietFor(line, lag);
        Standing standing = new Standing(account, line, account.delegation(), now);
        CreditLineChanged next = standing.event(last, quiet);
        if (last.isEmpty() || Standing.isNews(last.get(), next, stirred)) {
            Standings.save(tx, next);
            tx.publish(next);
            next.alerts().stream()
                    .filter(alert -> last.filter(before -> before.alerts().contains(alert))
                            .isEmpty())
                    .forEach(alert -> tx.publish(new CreditLineAlerted(account.id(), alert, next)));
            Automations.wake(tx, account.id());
        }
        Optional<Instant> tooSoon = row.map(Standings.Row::stirredAt).filter(line.readAt()::isBefore);
        if (tooSoon.isPresent()) {
            return tooSoon;
        }
        // A debt that has changed by itself is read once more, in case a reorg or a late answer was all that changed
        // it.
        boolean unsettled = !next.outsideDebtUnits()
                        .equals(last.map(CreditLineChanged::outsideDebtUnits).orElse(Usdc.ZERO))
                && !line.isOverdue(now);
        boolean unread = !quiet
                && row.filter(one -> one.stirredAt().plus(every).isAfter(now)).isPresent();
        if (unsettled || unread) {
            return Optional.of(now.plus(unsettled || stirred ? AGAIN : BUSY_AGAIN));
        }
        // The wait varies, so that lines which fell due together drift apart.
        Duration wait =
                every.dividedBy(100).multipliedBy(ThreadLocalRandom.current().nextInt(75, 101));
        return standing.nextLook(wait).or(() -> Optional.of(now.plus(wait)).filter(any -> !quiet));
    }
}

package io.swipeline.sandbox.bench;

import io.swipeline.platform.values.Money;
import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.io.PrintStream;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** Cash accounts: swipes on their cards, and what a long history costs. */
record Cash(Parts parts, Generator generator, Plan plan, PrintStream out) {
    private static final int CALLERS = 6;
    private static final int CALLS = 500;
    private static final String LEDGER = Service.LEDGER_SERVICE.database();

    private record Overdraft(long overdraftCents) {}

    private record Fee(String type, long amountCents) {}

    String swipes() throws SQLException {
        List<Card> cards = Parallel.map(CALLERS, Collections.nCopies(plan.cardholders(), "basic"), this::open);
        AtomicLong approved = new AtomicLong();
        ObjLongConsumer<Card> count = (card, cents) -> approved.addAndGet(cents);
        Population.awaitErrands(parts);
        out.println(generator
                .run(parts.baseUrl(), cards, plan.rate(), plan.warmUp().dividedBy(2), count)
                .row("warm-up, debit"));
        out.println(generator
                .run(parts.baseUrl(), cards, plan.rate(), plan.length(), count)
                .row("debit cards"));
        Waiting.until(
                "the reservations to be what was approved",
                Duration.ofMinutes(1),
                () -> parts.postgres()
                        .query(LEDGER, "SELECT sum(amount_cents) FROM reservations")
                        .get(0)
                        .get(0)
                        .equals(approved.toString()));
        return "The debit cards' reservations are what was approved, to the cent.";
    }

    /** The history is all on the one account that is timed, which is the worst case for its indexes. */
    List<String> history() throws SQLException {
        String account = "/v1/accounts/" + open("basic").account();
        List<String> lines = new ArrayList<>();
        Supplier<Reply> read = () -> parts.api().get(account);
        Supplier<Reply> post = () -> parts.api().post(account + "/fees", new Fee("charge_card", 1));
        IntStream.range(0, 4).forEach(warmUp -> List.of(read, post).forEach(Cash::time));
        for (int entries : List.of(100_000, 1_000_000)) {
            growTo(account.substring(account.lastIndexOf('/') + 1), entries);
            List.of(read, post).forEach(Cash::time);
            lines.add(
                    "At %,d entries, a balance takes %s, and a posting %s".formatted(entries, time(read), time(post)));
        }
        return lines;
    }

    private Card open(String issuer) {
        Cardholder holder = parts.savers().create(issuer, Money.USD, "Bench");
        parts.admin()
                .patch("/v1/accounts/" + holder.accountId(), new Overdraft(Money.MAX_CENTS))
                .expect(200);
        return new Card(holder.issuerCardId(), holder.wallet(), holder.accountId());
    }

    private void growTo(String account, int entries) throws SQLException {
        long have = Long.parseLong(parts.postgres()
                .query(LEDGER, "SELECT funds ->> 'bookings' FROM accounts WHERE id = '" + account + "'")
                .get(0)
                .get(0));
        parts.postgres().query(LEDGER, """
            INSERT INTO entries (id, type, account_id, transaction_id, posted_at) SELECT 'ent_00' || n, 'fee', '%1$s', 'txn_00' || n, now() FROM generate_series(%2$d + 1, %3$d) n;
            INSERT INTO postings SELECT 'ent_00' || n, 0, 'fee', '%1$s:cash', 'program:fee-settlement', 1, 'USD' FROM generate_series(%2$d + 1, %3$d) n;
            INSERT INTO bookings SELECT 'bkg_00' || n, '%1$s', n, 'fee', -1, 'USD', -n, 'fee_00' || n, NULL, NULL, NULL, 'ent_00' || n, now() FROM generate_series(%2$d + 1, %3$d) n;
            UPDATE accounts SET funds = json_build_object('balance_cents', -%3$d, 'reserved_cents', 0, 'bookings', %3$d) WHERE id = '%1$s'""".formatted(account, have, entries));
        History.comeToRest(parts, LEDGER);
    }

    private static String time(Supplier<Reply> call) {
        Histogram micros = new Histogram(3);
        for (int n = 0; n < CALLS; n++) {
            Reply reply = call.get();
            reply.expect(reply.request().startsWith("POST") ? 201 : 200);
            micros.recordValue(TimeUnit.NANOSECONDS.toMicros(reply.took().toNanos()));
        }
        return "p50 %.1f ms, p99 %.1f ms"
                .formatted(micros.getValueAtPercentile(50) / 1000.0, micros.getValueAtPercentile(99) / 1000.0);
    }
}

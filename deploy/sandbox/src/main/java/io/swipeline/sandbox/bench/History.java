package io.swipeline.sandbox.bench;

import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fills the two databases that a swipe waits for with more cards, and with copies of a purchase that is at rest. The
 * copies are on no chain and in no books: they are there to be in the way.
 */
final class History {

    private final Parts parts;
    private final List<Card> owners;
    private int cards;
    private int transactions;

    History(Parts parts, List<Card> owners) {
        this.parts = parts;
        this.owners = owners;
    }

    /** Returns the cards that it has made. They are spread over the accounts of the first ones. */
    List<Card> growTo(int cardCount, int transactionCount) throws SQLException {
        String accounts = owners.stream()
                .map(card -> card.account().value())
                .collect(Collectors.joining(",", "'{", "}'::text[]"));
        String account = "(%s)[n %% %d + 1]".formatted(accounts, owners.size());
        credit("""
                INSERT INTO cards (id, account_id, customer_id, issuer_key, status, version)
                SELECT 'card_0' || n, id, customer_id, 'basic:past-' || n, 'active', 1 FROM accounts JOIN generate_series(%2$d, %3$d) n ON id = %1$s""".formatted(account, cards, cardCount - 1));
        String series = "generate_series(%d, %d) n".formatted(transactions, transactionCount - 1);
        String number = "'_00' || lpad(n::text, 24, '0')";
        String card = "'card_0' || n % " + cardCount;
        credit("""
                INSERT INTO transactions
                SELECT 'txn' || %1$s, %3$s, %4$s, NULL, card, issuer_references, currency, merchant, funder, fee, facts, figures, amount_cents,
                       exposure, spent, funding, NULL, NULL, NULL, version, created_at, updated_at
                FROM (SELECT * FROM transactions WHERE figures ->> 'status' = 'pending' LIMIT 1) t, %2$s;
                INSERT INTO transaction_references SELECT %4$s || ':' || md5(n::text), 'txn' || %1$s FROM %2$s;
                INSERT INTO decisions
                SELECT 'dec' || %1$s, 'basic:' || md5(n::text), 'txn' || %1$s, request, approval, inputs, outcome, attempts, pinned,
                       received_at, checked_at
                FROM (SELECT * FROM decisions WHERE outcome ->> 'status' = 'approved' LIMIT 1) d, %2$s;
                INSERT INTO movements
                SELECT 'mov' || %1$s, 'txn' || %1$s, kind, status, attempt, revision, amount_cents, fee, effect, tx_hash, failure,
                       requested_at, reported_at
                FROM (SELECT * FROM movements WHERE status = 'confirmed' LIMIT 1) m, %2$s;
                INSERT INTO inbox SELECT 'evt' || %1$s FROM %2$s""".formatted(number, series, account, card));
        bulk(Service.CHAIN_EXECUTOR, """
                INSERT INTO movements SELECT 'mov' || %1$s, kind, request, status, submission_id, report, queued_at
                FROM (SELECT * FROM movements WHERE status = 'confirmed' LIMIT 1) m, %2$s;
                INSERT INTO inbox SELECT 'evt' || %1$s FROM %2$s""".formatted(number, series));
        cards = cardCount;
        transactions = transactionCount;
        comeToRest(parts, Service.CREDIT_SERVICE.database());
        comeToRest(parts, Service.CHAIN_EXECUTOR.database());
        return IntStream.range(0, cardCount)
                .mapToObj(n -> new Card(
                        "past-" + n,
                        owners.get(n % owners.size()).wallet(),
                        owners.get(n % owners.size()).account()))
                .toList();
    }

    /** Does now what the server would otherwise do during the measurement, and lets the relay get past it all. */
    static void comeToRest(Parts parts, String database) throws SQLException {
        parts.postgres().query(database, "VACUUM ANALYZE");
        String end = parts.postgres()
                .query(database, "SELECT pg_current_wal_lsn()")
                .get(0)
                .get(0);
        String behind = "SELECT FROM pg_replication_slots WHERE confirmed_flush_lsn < '" + end + "'";
        Waiting.until("the relay to catch up", Duration.ofMinutes(10), () -> {
            Waiting.sleep(Duration.ofSeconds(1));
            return parts.postgres().query(database, behind).isEmpty();
        });
        parts.postgres().query(database, "CHECKPOINT");
    }

    private void credit(String sql) throws SQLException {
        bulk(Service.CREDIT_SERVICE, sql);
    }

    /** As a replica, which checks no foreign keys. */
    private void bulk(Service service, String sql) throws SQLException {
        parts.postgres().query(service.database(), "SET session_replication_role = replica; " + sql);
    }
}

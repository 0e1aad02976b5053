package io.swipeline.sandbox.bench;

import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.HdrHistogram.Histogram;

/** Times each filter of the list of cards, with 100,000 of them on 20,000 customers. */
record CardLists(Parts parts) {

    private static final int CARDS = 100_000;
    private static final int CUSTOMERS = 20_000;
    private static final int BUSINESSES = 100;
    private static final int CALLS = 300;

    /** Each makes a query from a number that is below that of the customers. */
    private static final List<IntFunction<String>> QUERIES = List.of(
            n -> "limit=50",
            n -> "limit=200",
            n -> "customerId=cus_0" + n,
            n -> "accountId=acct_0" + n,
            n -> "businessId=biz_0" + n % BUSINESSES,
            n -> "status=stolen",
            n -> "type=physical&status=locked&issuer=lithic",
            n -> "status=stolen&issuer=stripe",
            n -> "last4=%04d".formatted(n % 10_000),
            n -> "line1=holder/no" + n,
            n -> "issuerCardId=listed-" + n);

    List<String> measure() throws SQLException {
        seed();
        List<String> lines = new ArrayList<>(List.of("Lists of %,d cards, one call at a time:".formatted(CARDS)));
        Random random = new Random(1);
        // The first round is the warm-up.
        QUERIES.forEach(query -> time(query, random));
        for (IntFunction<String> query : QUERIES) {
            Histogram micros = time(query, random);
            lines.add("  %-44s p50 %5.1f ms, p99 %5.1f ms"
                    .formatted(
                            query.apply(1),
                            micros.getValueAtPercentile(50) / 1000.0,
                            micros.getValueAtPercentile(99) / 1000.0));
        }
        return lines;
    }

    private Histogram time(IntFunction<String> query, Random random) {
        Histogram micros = new Histogram(3);
        for (int call = 0; call < CALLS; call++) {
            Reply reply = parts.api().get("/v1/cards?" + query.apply(random.nextInt(CUSTOMERS)));
            reply.expect(200);
            micros.recordValue(TimeUnit.NANOSECONDS.toMicros(reply.took().toNanos()));
        }
        return micros;
    }

    /** No stolen card is at Stripe, so that one query finds nothing. */
    private void seed() throws SQLException {
        String database = Service.CARD_LIFECYCLE_SERVICE.database();
        parts.postgres().query(database, """
                INSERT INTO businesses SELECT 'biz_0' || n, 'Business', '{}', now() FROM generate_series(0, %3$d - 1) n;
                INSERT INTO customers (id, account_id, wallet, funding_mode, status, kyc_status, version, created_at)
                SELECT 'cus_0' || n, 'acct_0' || n, '0x' || lpad(n::text, 40, '0'), 'draw-first', 'active', 'approved', 1, now()
                FROM generate_series(0, %2$d - 1) n;
                INSERT INTO cards (id, customer_id, account_id, business_id, issuer, issuer_card_id, type, status,
                    status_set_by, last4, expiry, embossing)
                SELECT 'card_0' || md5(n::text), 'cus_0' || n %% %2$d, 'acct_0' || n %% %2$d,
                    CASE WHEN n %% 3 = 0 THEN 'biz_0' || n %% %3$d END,
                    (ARRAY['rain', 'stripe', 'marqeta', 'lithic', 'basic'])[n %% 5 + 1], 'listed-' || n,
                    CASE WHEN n %% 4 = 0 THEN 'physical' ELSE 'virtual' END,
                    CASE WHEN n %% 500 = 0 THEN 'stolen' WHEN n %% 23 = 0 THEN 'locked' WHEN n %% 7 = 0 THEN 'closed' ELSE 'active' END,
                    'program', lpad((n %% 10000)::text, 4, '0'), '2030-01', jsonb_build_object('line1', 'HOLDER/NO' || n %% %2$d)
                FROM generate_series(0, %1$d - 1) n""".formatted(CARDS, CUSTOMERS, BUSINESSES));
        parts.postgres().query(database, "VACUUM ANALYZE");
    }
}

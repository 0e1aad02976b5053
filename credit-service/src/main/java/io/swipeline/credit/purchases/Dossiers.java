package io.swipeline.credit.purchases;

import io.swipeline.platform.api.Listing;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.TransactionId;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads and writes transactions with their decisions and movements. */
public final class Dossiers {
    private static final String SELECT = """
            SELECT to_json(t) AS transaction,
                (SELECT coalesce(json_agg(d ORDER BY d.id), '[]') FROM decisions d WHERE d.transaction_id = t.id) AS decisions,
                (SELECT coalesce(json_agg(m ORDER BY m.requested_at), '[]') FROM movements m WHERE m.transaction_id = t.id) AS movements
            FROM transactions t
""";

    private record Reference(String key, TransactionId transactionId) {}

    private Dossiers() {}

    public static List<Dossier> byId(Tx tx, Collection<TransactionId> ids) {
        return tx.list(Dossier.class, SELECT + " WHERE id = ANY (?)", ids);
    }

    public static Listing listing(@Nullable String cursor, @Nullable String limit) {
        return new Listing(SELECT, "id", cursor, limit);
    }

    static Supplier<List<Dossier>> byKey(Tx tx, Collection<String> requestKeys, Collection<String> referenceKeys) {
        return tx.ask(Dossier.class, SELECT + """
                 WHERE id = ANY (ARRAY(
                    SELECT transaction_id FROM decisions WHERE request_key = ANY (?)
                    UNION SELECT transaction_id FROM transaction_references WHERE key = ANY (?)))""", requestKeys, referenceKeys);
    }

    /** The cards' latest transactions. A notice follows its request within seconds, or within days if it is retried. */
    static List<Dossier> latest(Tx tx, Collection<CardId> cards, String condition, int perCard) {
        return tx.list(Dossier.class, SELECT + """
                 WHERE id = ANY (ARRAY(
                    SELECT id FROM unnest(?::text[]) AS cards (wanted), LATERAL (
                        SELECT id FROM transactions WHERE card_id = wanted AND %s ORDER BY id DESC LIMIT ?) AS latest))""".formatted(condition), cards, perCard);
    }

    /** An issuer's id counts within its card, so a wrong link can never move another cardholder's money. */
    static String referenceKey(CardId card, String reference) {
        return card + ":" + reference;
    }

    /** Writes what differs. A second decision on a request breaks a unique key, and the batch is tried again. */
    static void write(Tx tx, Collection<Dossier> before, Collection<Dossier> after) {
        write(tx, "transactions", before, after, dossier -> List.of(dossier.transaction()));
        write(tx, "decisions", before, after, Dossier::decisions);
        write(tx, "transaction_references", before, after, dossier -> references(dossier.transaction()));
        // The movement that ended goes first, since only one of a transaction's may stand as requested.
        List<Movement> stored = rows(before, Dossier::movements);
        List<Movement> movements = rows(after, Dossier::movements);
        tx.write(
                "movements",
                stored,
                movements.stream().filter(one -> !one.isUnresolved()).toList());
        tx.write(
                "movements",
                stored,
                movements.stream().filter(Movement::isUnresolved).toList());
    }

    private static <T extends Record> void write(
            Tx tx,
            String table,
            Collection<Dossier> before,
            Collection<Dossier> after,
            Function<Dossier, List<T>> part) {
        tx.write(table, rows(before, part), rows(after, part));
    }

    private static <T> List<T> rows(Collection<Dossier> dossiers, Function<Dossier, List<T>> part) {
        return dossiers.stream()
                .flatMap(dossier -> part.apply(dossier).stream())
                .toList();
    }

    private static List<Reference> references(Transaction transaction) {
        CardId card = transaction.cardId();
        return card == null
                ? List.of()
                : transaction.issuerReferences().stream()
                        .map(id -> new Reference(referenceKey(card, id), transaction.id()))
                        .toList();
    }
}

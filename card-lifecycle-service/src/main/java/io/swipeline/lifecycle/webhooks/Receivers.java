package io.swipeline.lifecycle.webhooks;

import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Reads and writes subscriptions. */
final class Receivers {

    static final int MAX = 50;

    private Receivers() {}

    static Receiver add(Tx tx, Receiver receiver) {
        tx.run("SELECT pg_advisory_xact_lock('webhook_subscriptions'::regclass::oid::bigint)");
        if (tx.column(Long.class, "SELECT count(*) FROM webhook_subscriptions").get(0) >= MAX) {
            throw Problem.limitReached("There can be at most " + MAX + " subscriptions; delete one first")
                    .exception();
        }
        tx.insert("webhook_subscriptions", List.of(receiver));
        return receiver;
    }

    static Receiver get(Tx tx, String id) {
        return existing(tx.find(Receiver.class, "SELECT * FROM webhook_subscriptions WHERE id = ?", id));
    }

    static Receiver lock(Tx tx, String id) {
        return existing(
                tx.find(Receiver.class, "SELECT * FROM webhook_subscriptions WHERE id = ? FOR NO KEY UPDATE", id));
    }

    /** Whoever changes deliveries locks their subscriptions first, in this order, so that no two wait for each other. */
    static void lockAll(Tx tx, List<String> ids) {
        tx.run("SELECT FROM webhook_subscriptions WHERE id = ANY (?) ORDER BY id FOR NO KEY UPDATE", ids);
    }

    /** Those that take new events. None can be deleted or ended before this transaction does. */
    static List<Receiver> listening(Tx tx) {
        return tx.list(
                Receiver.class, "SELECT * FROM webhook_subscriptions WHERE status <> 'ended' ORDER BY id FOR SHARE");
    }

    static List<Receiver> withWorkDue(Tx tx, Instant now) {
        return tx.list(Receiver.class, """
                SELECT * FROM webhook_subscriptions s WHERE status = 'active'
                AND (SELECT min(due_at) FROM webhook_deliveries WHERE subscription_id = s.id) <= ?""", now);
    }

    static Receiver save(Tx tx, Receiver receiver) {
        tx.save("webhook_subscriptions", "id", List.of(receiver));
        if (receiver.status() == SubscriptionStatus.ENDED) {
            cancelDeliveries(tx, receiver.id());
        }
        return receiver;
    }

    /** A 410 from a URL that the subscription has since left ends nothing. */
    static void endIfStillAt(Tx tx, Receiver called) {
        if (tx.execute(
                        "UPDATE webhook_subscriptions SET status = 'ended', updated_at = now() WHERE id = ? AND url = ?",
                        called.id(),
                        called.url().toString())
                == 1) {
            cancelDeliveries(tx, called.id());
        }
    }

    static void delete(Tx tx, String id) {
        tx.run("DELETE FROM webhook_subscriptions WHERE id = ?", lock(tx, id).id());
    }

    private static void cancelDeliveries(Tx tx, String id) {
        tx.run(
                "UPDATE webhook_deliveries SET status = 'canceled', due_at = NULL WHERE subscription_id = ? AND due_at IS NOT NULL",
                id);
    }

    private static Receiver existing(Optional<Receiver> found) {
        return found.orElseThrow(Problem.notFound("subscription")::exception);
    }
}

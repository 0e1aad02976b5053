package io.swipeline.ledger.holders;

import io.swipeline.platform.events.BusinessChanged;
import io.swipeline.platform.events.CustomerChanged;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.BusinessStanding;
import io.swipeline.platform.events.internal.TermsNoted;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.CustomerStatus;
import io.swipeline.platform.values.Id;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** Each copy can be made twice, and in any order. */
@Singleton
public class Holders implements Subscriber {
    private static final Duration TIME_TO_ARRIVE = Duration.ofSeconds(2);

    private final Database database;

    private record Holder(String id, boolean active, long version) {}

    Holders(Database database) {
        this.database = database;
    }

    /** For a customer's or a business's id in a body. One that has just been made is waited for. */
    public void checkActive(String field, Id id) {
        Holder holder = database.await(
                        TIME_TO_ARRIVE, tx -> tx.find(Holder.class, "SELECT * FROM holders WHERE id = ?", id))
                .orElseThrow(Problem.invalidField(field, "names nobody that we know of")::exception);
        if (!holder.active()) {
            throw Problem.of(409, "customer_not_active", "The customer is suspended")
                    .exception();
        }
    }

    public static boolean isSuspended(Tx tx, CustomerId customer) {
        return tx.exists("SELECT FROM holders WHERE id = ? AND NOT active", customer);
    }

    public static void checkTermsAccepted(Tx tx, CustomerId customer) {
        List<String> missing = tx.column(String.class, """
            SELECT key || ' version ' || version FROM terms t
            WHERE required AND NOT EXISTS (SELECT FROM accepted_terms WHERE customer_id = ? AND key = t.key AND version >= t.version) ORDER BY key""", customer);
        if (!missing.isEmpty()) {
            throw Problem.of(
                            409,
                            "agreements_not_accepted",
                            "The customer has yet to accept " + String.join(", ", missing))
                    .exception();
        }
    }

    @Override
    public String name() {
        return "holders";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.CUSTOMERS, Topic.HOLDERS);
    }

    @Override
    public void handle(List<Received> batch) {
        database.run(tx -> batch.stream().map(Received::message).forEach(message -> copy(tx, message)));
    }

    private static void copy(Tx tx, Message message) {
        if (message instanceof CustomerChanged customer) {
            save(
                    tx,
                    new Holder(
                            customer.customerId().value(),
                            customer.status() != CustomerStatus.SUSPENDED,
                            customer.version()));
        } else if (message instanceof BusinessStanding standing) {
            Standings.copy(tx, standing);
        } else if (message instanceof BusinessChanged business) {
            save(tx, new Holder(business.businessId().value(), true, business.version()));
        } else if (message instanceof TermsNoted terms && terms.customerId() != null) {
            tx.run(
                    "INSERT INTO accepted_terms VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                    terms.customerId(),
                    terms.key(),
                    terms.version());
        } else if (message instanceof TermsNoted terms) {
            tx.run(
                    "INSERT INTO terms VALUES (?, ?, ?) ON CONFLICT (key) DO UPDATE SET version = excluded.version, required = excluded.required WHERE terms.version < excluded.version",
                    terms.key(),
                    terms.version(),
                    terms.required());
        }
    }

    private static void save(Tx tx, Holder holder) {
        tx.saveIf("holders", "id", "holders.version < excluded.version", List.of(holder));
    }
}

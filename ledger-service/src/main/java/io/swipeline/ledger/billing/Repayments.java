package io.swipeline.ledger.billing;

import io.swipeline.ledger.accounts.Tills;
import io.swipeline.platform.events.BookingPosted;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Has a bill follow the money that comes to its account, whichever way it came. */
@Singleton
class Repayments implements Subscriber {
    private final Database database;
    private final Tills tills;

    Repayments(Database database, Tills tills) {
        this.database = database;
        this.tills = tills;
    }

    @Override
    public String name() {
        return "repayments";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.ACCOUNTS);
    }

    /** It goes by what is stored, so a second delivery is harmless. */
    @Override
    public void handle(List<Received> batch) {
        List<AccountId> paid = Received.only(BookingPosted.class, batch).stream()
                .filter(one -> Credit.counts(one.type(), one.amountCents()))
                .map(BookingPosted::accountId)
                .distinct()
                .toList();
        if (!paid.isEmpty()) {
            database.run(tx -> {
                List<AccountId> billed = Facility.SHELF.where(tx, "account_id = ANY (?)", paid).stream()
                        .map(Facility::accountId)
                        .toList();
                if (!billed.isEmpty()) {
                    tills.run(
                            tx,
                            billed,
                            till -> Dues.of(till, Facility.SHELF.where(tx, "account_id = ANY (?)", billed))
                                    .forEach(dues -> dues.review(till)));
                }
            });
        }
    }
}

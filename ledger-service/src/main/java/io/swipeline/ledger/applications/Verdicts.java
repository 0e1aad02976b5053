package io.swipeline.ledger.applications;

import io.swipeline.ledger.accounts.Block;
import io.swipeline.ledger.accounts.Tills;
import io.swipeline.ledger.holders.Standings;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.CreditApplicationChanged.Status;
import io.swipeline.platform.events.internal.BusinessStanding;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.BusinessId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Has a business's application and account follow its standing. */
@Singleton
class Verdicts implements Errand {
    private static final int DAYS_FOR_TAX_IDS = 90;

    private final Database database;
    private final Tills tills;

    Verdicts(Database database, Tills tills) {
        this.database = database;
        this.tills = tills;
    }

    @Override
    public String kind() {
        return Standings.CHANGED;
    }

    @Override
    public Optional<Instant> run(String businessId) {
        return database.call(tx -> {
            BusinessStanding standing =
                    Standings.lock(tx, new BusinessId(businessId)).orElseThrow();
            Optional<Application> live = Application.live(tx, standing.id());
            live.filter(one -> standing.refused() && one.status() == Status.PRE_APPROVED)
                    .ifPresent(one -> one.decline(tx));
            return live.map(Application::accountId)
                    .flatMap(account -> tills.in(tx, List.of(account), till -> {
                        LocalDate late = till.now()
                                .dateOf(till.account(account).openedAt())
                                .plusDays(DAYS_FOR_TAX_IDS + 1L);
                        boolean isLate = !till.now().today().isBefore(late);
                        // Starting again is not enough to lift it.
                        if (standing.refused() || standing.missing().isEmpty()) {
                            Block.keep(till, account, Block.Reason.FAILED_CHECK, standing.refused());
                        }
                        Block.keep(
                                till, account, Block.Reason.MISSING_TAX_INFORMATION, standing.lacksTaxIds() && isLate);
                        return standing.lacksTaxIds() && !isLate
                                ? Optional.of(till.now().real(late))
                                : DONE;
                    }));
        });
    }
}

package io.swipeline.credit.linemovements;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Accounts;
import io.swipeline.platform.events.DepositChanged;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.WithdrawalChanged;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.Usdc;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Counts deposits and withdrawals into what an account has at its issuer. */
@Singleton
class DepositSubscriber implements Subscriber {
    private final Database database;

    private record Counted(String id, long version, Usdc units) {}

    DepositSubscriber(Database database) {
        this.database = database;
    }

    @Override
    public String name() {
        return "deposits";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.DEPOSITS);
    }

    @Override
    public void handle(List<Received> batch) {
        for (Received received : batch) {
            if (received.message() instanceof DepositChanged deposit && deposit.transfer() != null) {
                Usdc amount = deposit.transfer().amountUnits();
                count(deposit.accountId(), deposit.depositId(), deposit.version(), (account, counted) -> amount);
            } else if (received.message() instanceof WithdrawalChanged withdrawal) {
                count(
                        withdrawal.accountId(),
                        withdrawal.withdrawalId(),
                        withdrawal.version(),
                        (account, counted) -> taken(withdrawal, account, counted));
            }
        }
    }

    /** A withdrawal counts from when it is asked for. What it takes beyond our count was never in it. */
    private static Usdc taken(WithdrawalChanged withdrawal, Account account, Optional<Counted> counted) {
        return withdrawal.status() == WithdrawalChanged.Status.FAILED
                        || withdrawal.status() == WithdrawalChanged.Status.EXPIRED
                ? Usdc.ZERO
                : counted.map(Counted::units)
                        .orElseGet(() ->
                                Usdc.ofCents(-Math.min(withdrawal.amountCents(), Math.max(0, account.depositCents()))));
    }

    private void count(
            AccountId accountId, String id, long version, BiFunction<Account, Optional<Counted>, Usdc> worth) {
        database.run(tx -> {
            Account account = Accounts.lock(tx, accountId);
            Optional<Counted> before = tx.find(Counted.class, "SELECT * FROM deposit_moves WHERE id = ?", id);
            if (before.isEmpty() || before.get().version() < version) {
                Counted after = new Counted(id, version, worth.apply(account, before));
                tx.save("deposit_moves", "id", List.of(after));
                Accounts.write(
                        tx,
                        List.of(account),
                        List.of(account.withDeposited(
                                after.units().minus(before.map(Counted::units).orElse(Usdc.ZERO)))));
            }
        });
    }
}

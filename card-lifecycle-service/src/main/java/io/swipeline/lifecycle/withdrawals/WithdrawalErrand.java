package io.swipeline.lifecycle.withdrawals;

import static java.util.Objects.requireNonNull;

import io.swipeline.lifecycle.depositcontracts.Transfers;
import io.swipeline.lifecycle.swaps.ChangeNowSettings;
import io.swipeline.lifecycle.swaps.Polling;
import io.swipeline.lifecycle.swaps.SwapProvider;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.DepositTransfer;
import io.swipeline.platform.events.SwapStatus;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.Usdc;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Gets a withdrawal signed, watches the chain for it whether or not we were told its hash, and then follows its swap. */
@Singleton
class WithdrawalErrand implements Errand {
    private final Database database;
    private final Signing signing;
    private final Transfers transfers;
    private final SwapProvider provider;
    private final Rpc rpc;
    private final Duration every;

    WithdrawalErrand(
            Database database,
            Signing signing,
            Transfers transfers,
            SwapProvider provider,
            Rpc rpc,
            ChangeNowSettings settings) {
        this.database = database;
        this.signing = signing;
        this.transfers = transfers;
        this.provider = provider;
        this.rpc = rpc;
        this.every = settings.pollEvery();
    }

    @Override
    public String kind() {
        return Withdrawals.ERRAND;
    }

    @Override
    public Optional<Instant> run(String id) {
        Withdrawal withdrawal = database.call(tx -> Withdrawals.find(tx, id)).orElseThrow();
        return switch (withdrawal.status()) {
            case PENDING -> Optional.of(signing.ask(withdrawal));
            case READY, SUBMITTED -> Optional.of(watch(withdrawal));
            case CONFIRMED -> Optional.ofNullable(withdrawal.relay()).flatMap(relay -> follow(withdrawal, relay));
            case EXPIRED, FAILED -> DONE;
        };
    }

    private Instant watch(Withdrawal read) {
        boolean late = Transfers.isWellPast(requireNonNull(read.expiresAt()));
        boolean reverted = Optional.ofNullable(read.submittedTxHash())
                .flatMap(rpc::receipt)
                .filter(receipt -> !receipt.isStatusOK())
                .isPresent();
        long from = database.call(
                        tx -> tx.column(Long.class, "SELECT next_block FROM withdrawals WHERE id = ?", read.id()))
                .get(0);
        Withdrawal.Execution execution = read.execution();
        Transfers.Scan scan = transfers.scan(
                from, execution.collateralProxy(), execution.recipient(), Usdc.ofCents(read.amountCents()));
        database.run(tx -> {
            Withdrawal locked = Withdrawals.lock(tx, read.id());
            if (!locked.isOpen()) {
                return;
            }
            tx.run("UPDATE withdrawals SET next_block = ? WHERE id = ?", scan.next(), read.id());
            Optional<DepositTransfer> transfer = Transfers.claim(tx, scan.found(), execution.collateralProxy());
            if (transfer.isPresent()) {
                Withdrawals.update(
                        tx, locked, "status = 'confirmed', failure_detail = NULL, transfer = ?::json", transfer.get());
            } else if (late && scan.caughtUp()) {
                Withdrawals.update(tx, locked, "status = 'expired'");
            } else if (reverted) {
                Withdrawals.update(
                        tx,
                        read,
                        "status = 'ready', submitted_tx_hash = NULL, failure_detail = ?",
                        "Transaction " + read.submittedTxHash() + " reverted");
            }
        });
        return Times.now().plus(scan.caughtUp() ? every : Duration.ZERO);
    }

    private Optional<Instant> follow(Withdrawal withdrawal, SwapProvider.Swap known) {
        SwapProvider.Swap swap = provider.swap(known.id());
        if (!swap.equals(known)) {
            database.run(tx -> Withdrawals.update(tx, withdrawal, "relay = ?::json", swap));
        }
        boolean ended = swap.status() == SwapStatus.FINISHED || swap.status() == SwapStatus.REFUNDED;
        return ended
                ? DONE
                : Optional.of(Polling.next(withdrawal.createdAt(), Times.now(), every))
                        .filter(withdrawal.createdAt().plus(Polling.AFTERMATH)::isAfter);
    }
}

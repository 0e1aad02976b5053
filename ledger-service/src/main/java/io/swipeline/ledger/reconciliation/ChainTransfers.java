package io.swipeline.ledger.reconciliation;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.Trail;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** Keeps a copy of the USDC transfers that are draws or returns. It trusts the token's logs, not chain-executor. */
@Singleton
class ChainTransfers implements Trail.Reader {
    private final Rpc rpc;
    private final Database database;
    private final ChainSettings chain;
    private final ReconciliationSettings settings;
    private final Trail trail;

    private record Transfer(String txHash, long logIndex, long blockNumber, MovementKind kind, Usdc amountUnits) {}

    ChainTransfers(Rpc rpc, Database database, ChainSettings chain, ReconciliationSettings settings) {
        this.rpc = rpc;
        this.trail = new Trail(rpc, chain);
        this.database = database;
        this.chain = chain;
        this.settings = settings;
    }

    /** Reads up to the newest block, and returns its number. */
    long catchUp() {
        return trail.catchUp(this);
    }

    @Override
    public long firstUnsafe(long head) {
        return database.call(tx -> {
            long start = settings.startBlock().orElse(head);
            tx.execute(
                    "INSERT INTO chain_cursor (first_block, next_block) VALUES (?, ?) ON CONFLICT DO NOTHING",
                    start,
                    start);
            return tx.column(
                            Long.class,
                            "SELECT greatest(first_block, least(next_block, ?) - ?) FROM chain_cursor",
                            head,
                            chain.depth())
                    .get(0);
        });
    }

    @Override
    public void read(long from, long to) {
        List<Transfer> transfers = Stream.concat(
                        read(MovementKind.DRAW, chain.lender(), chain.settlementAddress(), from, to),
                        Stream.concat(
                                        Stream.of(settings.treasuryAddress()),
                                        settings.otherTreasuryAddresses().orElse(List.of()).stream())
                                .distinct()
                                .flatMap(treasury -> read(MovementKind.RETURN, treasury, chain.returnDesk(), from, to)))
                // Anyone can have the token log a transfer of nothing between any two addresses.
                .filter(transfer -> transfer.amountUnits().isPositive())
                .toList();
        List<String> present = transfers.stream()
                .map(one -> one.blockNumber() + "/" + one.logIndex() + "/" + one.txHash())
                .toList();
        database.run(tx -> {
            tx.execute("UPDATE chain_cursor SET next_block = greatest(next_block, ?)", to + 1);
            tx.execute("""
                    DELETE FROM chain_transfers WHERE block_number BETWEEN ? AND ?
                    AND block_number || '/' || log_index || '/' || tx_hash NOT IN (SELECT unnest(?::text[]))""", from, to, present);
            tx.insertNew("chain_transfers", transfers);
        });
    }

    private Stream<Transfer> read(MovementKind kind, WalletAddress payer, WalletAddress payee, long from, long to) {
        return rpc.logs(chain.usdc(), from, to, Erc20.TRANSFER, Abi.topic(payer), Abi.topic(payee)).stream()
                .map(log -> new Transfer(
                        log.getTransactionHash(),
                        log.getLogIndex().longValueExact(),
                        log.getBlockNumber().longValueExact(),
                        kind,
                        Abi.usdc(log.getData(), 0)));
    }
}

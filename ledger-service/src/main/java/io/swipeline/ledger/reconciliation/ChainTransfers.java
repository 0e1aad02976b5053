package io.swipeline.ledger.reconciliation;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps a copy of the USDC transfers that are draws or returns. It trusts the token's logs, not chain-executor. */
@Singleton
class ChainTransfers {
    private final Rpc rpc;
    private final Database database;
    private final ChainSettings chain;
    private final ReconciliationSettings settings;
    private long lastHead;
    private long wentBackAt;
    private Optional<String> lastHash = Optional.empty();

    private record Transfer(String txHash, long logIndex, long blockNumber, MovementKind kind, Usdc amountUnits) {}

    ChainTransfers(Rpc rpc, Database database, ChainSettings chain, ReconciliationSettings settings) {
        this.rpc = rpc;
        this.database = database;
        this.chain = chain;
        this.settings = settings;
    }

    /** Reads up to the newest block, and returns its number. It goes back a depth after a reorg, and every so often in
     * any case, because a node that is behind answers with only the logs that it has. */
    synchronized long catchUp() {
        long head = rpc.blockNumber();
        Optional<String> headHash = rpc.blockHash(head);
        boolean goesOn = head < wentBackAt + chain.depth() / 2
                && lastHash.isPresent()
                && lastHash.equals(rpc.blockHash(lastHead));
        long from = goesOn ? lastHead + 1 : firstUnsafe(head);
        for (; from <= head; from += settings.blocksAtATime()) {
            copy(from, Math.min(head, from + settings.blocksAtATime() - 1));
        }
        wentBackAt = goesOn ? wentBackAt : head;
        lastHead = head;
        lastHash = headHash;
        return head;
    }

    private long firstUnsafe(long head) {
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

    private void copy(long from, long to) {
        List<Transfer> transfers = Stream.concat(
                        read(
                                MovementKind.DRAW,
                                settings.drawSource().orElse(chain.hub()),
                                chain.settlementAddress(),
                                from,
                                to),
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

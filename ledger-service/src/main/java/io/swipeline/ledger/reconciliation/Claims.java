package io.swipeline.ledger.reconciliation;

import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Erc20;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.web3j.protocol.core.methods.response.Log;
import org.web3j.protocol.core.methods.response.TransactionReceipt;

/**
 * Transfers that the books hold and that no fixed pair of addresses would show: prefunds, repayments, deposits and
 * withdrawals. Each is looked up in its own transaction's receipt, until it has been seen there at depth.
 */
@Singleton
public class Claims {
    private final Database database;
    private final Rpc rpc;
    private final ChainSettings chain;

    /** USDC went to or from {@code party}, so many times. */
    private record Claim(String txHash, WalletAddress party, Usdc amountUnits, long times, Instant changedAt) {}

    Claims(Database database, Rpc rpc, ChainSettings chain) {
        this.database = database;
        this.rpc = rpc;
        this.chain = chain;
    }

    /** {@code times} is -1 to take one back. */
    public static void add(Tx tx, String txHash, WalletAddress party, Usdc amount, int times) {
        tx.run("""
            INSERT INTO claims VALUES (?, ?, ?, ?, now(), false)
            ON CONFLICT (tx_hash, party, amount_units) DO UPDATE SET times = claims.times + excluded.times, changed_at = now(), seen = false""", txHash, party, amount, times);
    }

    /** Returns those that the chain does not bear out. */
    List<Difference> check(long head) {
        List<Difference> differences = new ArrayList<>();
        for (Claim claim : database.call(tx -> tx.list(
                Claim.class,
                "SELECT * FROM claims WHERE NOT seen AND times <> 0 ORDER BY changed_at LIMIT ?",
                Comparisons.MAX_DIFFERENCES))) {
            Optional<TransactionReceipt> receipt = rpc.receipt(claim.txHash());
            long found = receipt.stream()
                    .flatMap(one -> one.getLogs().stream())
                    .filter(log -> shows(log, claim))
                    .count();
            if (found < claim.times() || claim.times() < 0) {
                differences.add(new Difference(
                        found == 0 ? Difference.Type.MISSING_FROM_CHAIN : Difference.Type.DOUBLED,
                        null,
                        claim.txHash(),
                        null,
                        null,
                        null,
                        new Usdc(claim.amountUnits().units() * found),
                        new Usdc(claim.amountUnits().units() * claim.times()),
                        claim.changedAt()));
            } else if (receipt.orElseThrow().getBlockNumber().longValueExact() + chain.depth() <= head) {
                database.run(tx -> tx.run(
                        "UPDATE claims SET seen = true WHERE tx_hash = ? AND party = ? AND amount_units = ? AND times = ?",
                        claim.txHash(),
                        claim.party(),
                        claim.amountUnits(),
                        claim.times()));
            }
        }
        return differences;
    }

    private boolean shows(Log log, Claim claim) {
        return Abi.isEvent(log, chain.usdc(), Erc20.TRANSFER)
                && log.getTopics().contains(Abi.topic(claim.party()))
                && Abi.usdc(log.getData(), 0).equals(claim.amountUnits());
    }
}

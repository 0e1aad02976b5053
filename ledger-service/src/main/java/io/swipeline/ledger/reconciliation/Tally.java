package io.swipeline.ledger.reconciliation;

import io.swipeline.platform.values.MovementId;
import io.swipeline.platform.values.MovementKind;
import io.swipeline.platform.values.TransactionId;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How often one chain transaction moved one amount, by the chain and by the books, where those differ. */
record Tally(
        String txHash,
        MovementKind kind,
        Usdc amount,
        long onChain,
        long booked,
        @Nullable MovementId movementId,
        @Nullable TransactionId transactionId,
        Instant since) {

    /** Within one chain transaction, an amount that only the books have and one that they lack are one wrong amount. */
    static List<Difference> explain(List<Tally> tallies) {
        List<Tally> lacking = new ArrayList<>(
                tallies.stream().filter(tally -> tally.onChain > tally.booked).toList());
        List<Difference> differences = new ArrayList<>();
        for (Tally extra :
                tallies.stream().filter(tally -> tally.booked > tally.onChain).toList()) {
            Optional<Tally> real = lacking.stream()
                    .filter(other -> other.txHash.equals(extra.txHash))
                    .findFirst();
            if (extra.onChain == 0 && real.isPresent()) {
                lacking.remove(real.get());
                differences.add(extra.as(
                        Difference.Type.WRONG_AMOUNT, real.get().times(real.get().onChain - real.get().booked)));
            } else {
                differences.add(extra.as(
                        extra.onChain > 0 ? Difference.Type.DOUBLED : Difference.Type.MISSING_FROM_CHAIN,
                        extra.times(extra.onChain)));
            }
        }
        lacking.forEach(
                tally -> differences.add(tally.as(Difference.Type.MISSING_FROM_BOOKS, tally.times(tally.onChain))));
        return differences;
    }

    private Difference as(Difference.Type type, Usdc expected) {
        return new Difference(type, kind, txHash, movementId, transactionId, null, expected, times(booked), since);
    }

    private Usdc times(long count) {
        return new Usdc(Math.multiplyExact(amount.units(), count));
    }
}

package io.swipeline.executor.relaying;

import static java.util.Objects.requireNonNull;

import io.swipeline.platform.chain.Rpc;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the transaction that really used a nonce. Where nothing but the nonce keeps a draw to once, a missing receipt
 * is not proof enough that ours did not: the node may be behind with its index.
 */
@Singleton
class NonceSearch {
    private static final int BLOCKS_AT_A_TIME = 20;
    private static final int MARGIN = 20;
    /** Half an hour of Base. */
    private static final int MAX_BLOCKS = 9_000;

    private final Rpc rpc;
    private final Map<String, Long> searched = new HashMap<>();

    NonceSearch(Rpc rpc) {
        this.rpc = rpc;
    }

    /** Goes a little further back on each call, from the block at which the nonce was first seen used. */
    boolean foundAStranger(Submission submission) {
        // The nonce was read a moment after the block's number, so the search starts a little later.
        long seenUsedIn = Math.min(rpc.blockNumber(), requireNonNull(submission.blockNumber()) + MARGIN);
        long done = searched.getOrDefault(submission.id(), 0L);
        for (long back = done; back < Math.min(done + BLOCKS_AT_A_TIME, MAX_BLOCKS) && back <= seenUsedIn; back++) {
            Optional<String> hash = rpc.transactionIn(seenUsedIn - back, submission.signer(), submission.nonce());
            if (hash.isPresent()) {
                searched.remove(submission.id());
                return submission.versions().stream()
                        .noneMatch(ours -> ours.hash().equals(hash.get()));
            }
            searched.put(submission.id(), back + 1);
        }
        return false;
    }
}

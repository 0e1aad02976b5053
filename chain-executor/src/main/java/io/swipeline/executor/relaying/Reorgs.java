package io.swipeline.executor.relaying;

import static java.util.Objects.requireNonNull;

import io.swipeline.executor.relaying.Submissions.Open;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Checks that mined transactions still have their blocks, until those are deep enough to trust. */
@Singleton
class Reorgs {

    private final Rpc rpc;
    private final Database database;
    private final Outcomes outcomes;
    private final Transmitter transmitter;
    private final int depth;

    Reorgs(Rpc rpc, Database database, Outcomes outcomes, Transmitter transmitter, ChainSettings chain) {
        this.rpc = rpc;
        this.database = database;
        this.outcomes = outcomes;
        this.transmitter = transmitter;
        this.depth = chain.depth();
    }

    void check(List<Key> keys, List<Open> mined, long head) {
        Map<Long, Optional<String>> hashes = new HashMap<>();
        Predicate<Open> lost =
                one -> !hashes.computeIfAbsent(block(one), rpc::blockHash).equals(Optional.ofNullable(one.blockHash()));
        List<Open> visible = mined.stream().filter(one -> block(one) <= head).toList();
        // If the newest block that has one of ours still stands, so do all before it, almost always.
        boolean reorged = visible.stream()
                .max(Comparator.comparing(Reorgs::block))
                .filter(lost)
                .isPresent();
        Map<WalletAddress, Key> signers = keys.stream().collect(Collectors.toMap(Key::address, key -> key));
        List<String> safe = new ArrayList<>();
        for (Open one : visible) {
            Key key = requireNonNull(signers.get(one.signer()));
            boolean deep = head >= block(one) + depth;
            if ((deep || reorged || one.nonce() >= key.minedNonces()) && lost.test(one)) {
                takeBack(key, database.call(tx -> Submissions.get(tx, one.id())));
            } else if (deep) {
                safe.add(one.id());
            }
        }
        outcomes.reachedDepth(safe);
    }

    void takeBack(Key key, Submission submission) {
        outcomes.vanished(submission);
        transmitter.broadcast(key, submission);
    }

    private static long block(Open mined) {
        return requireNonNull(mined.blockNumber());
    }
}

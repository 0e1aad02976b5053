package io.swipeline.credit.following;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.swipeline.credit.calls.PolicyWish;
import io.swipeline.credit.creditlines.SprinterSettings;
import io.swipeline.platform.chain.Abi;
import io.swipeline.platform.chain.ChainSettings;
import io.swipeline.platform.chain.Rpc;
import io.swipeline.platform.chain.Trail;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Leases;
import io.swipeline.platform.values.OperatorKind;
import io.swipeline.platform.values.Recent;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.workers.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.web3j.protocol.core.methods.response.Log;

/**
 * Has a line read again when the hub or the operator logs anything about its wallet. Sprinter publishes no events, so
 * a log is only ever a reason to look: any address among its topics counts, and one with none stirs every debt.
 */
@Singleton
class ChainWatch implements Trail.Reader {
    private static final Duration EVERY = Duration.ofMillis(700);
    private static final int MAX_REMEMBERED = 20_000;
    private static final String PADDING = "0x" + "0".repeat(24);
    /** All of CardOperator's that are a borrower's or a member's doing. */
    private static final List<String> DELEGATION_EVENTS = Stream.of(
                    "CreditReceiverAdded(address,address)",
                    "CreditReceiverRemovalScheduled(address,address,uint64)",
                    "RevokeScheduled(address,uint64)",
                    "Revoked(address)",
                    "PolicySet(address," + PolicyWish.ABI_TYPE + ",uint64)",
                    "DrawnBy(address,address,bytes32,address,uint256)")
            .map(Abi::topic)
            .toList();

    private final Rpc rpc;
    private final Database database;
    private final Leases leases;
    private final ChainSettings chain;
    private final Duration lag;
    private final Trail trail;
    private final Set<String> seen = Collections.newSetFromMap(new Recent<>(MAX_REMEMBERED));
    private final Worker worker = new Worker("chain-watch", this::look);
    private long readThrough = -1;

    ChainWatch(Rpc rpc, Database database, Leases leases, ChainSettings chain, SprinterSettings sprinter) {
        this.rpc = rpc;
        this.database = database;
        this.leases = leases;
        this.chain = chain;
        this.lag = sprinter.lag();
        this.trail = new Trail(rpc, chain);
    }

    void start(@Observes StartupEvent event) {
        worker.start();
    }

    void stop(@Observes ShutdownEvent event) {
        worker.close();
    }

    private Duration look() {
        if (leases.hold("chain-watch")) {
            trail.catchUp(this);
        }
        return EVERY;
    }

    /** It is asked for every few seconds, which is often enough to store how far we have come. */
    @Override
    public long firstUnsafe(long head) {
        long stored = database.call(tx -> tx.column(Long.class, """
                INSERT INTO chain_watch (block) VALUES (?)
                ON CONFLICT (only_row) DO UPDATE SET block = least(?, greatest(chain_watch.block, ?)) RETURNING block""", head, head, readThrough))
                .get(0);
        return Math.max(0, stored - chain.depth());
    }

    @Override
    public void read(long from, long to) {
        List<Log> ofOperator = chain.operatorKind() == OperatorKind.CARD
                ? rpc.logsOfAny(chain.operator(), from, to, DELEGATION_EVENTS)
                : rpc.logs(chain.operator(), from, to);
        List<Log> ofHub = rpc.logs(chain.hub(), from, to);
        List<Log> fresh = Stream.concat(ofHub.stream(), ofOperator.stream())
                .filter(log -> !seen.contains(key(log)))
                .toList();
        if (!fresh.isEmpty()) {
            Instant at = Times.now().plus(lag);
            database.call(tx -> tx.column(
                            String.class,
                            "SELECT id FROM accounts WHERE borrower = ANY (?)",
                            fresh.stream().flatMap(ChainWatch::addresses).toList()))
                    .forEach(account -> database.run(tx -> Standings.stir(tx, account, at)));
            if (fresh.stream().anyMatch(log -> addresses(log).findAny().isEmpty())) {
                database.run(tx -> Standings.stirAllDebts(tx, at));
            }
            fresh.forEach(log -> seen.add(key(log)));
        }
        readThrough = to;
    }

    private static Stream<String> addresses(Log log) {
        return log.getTopics().stream()
                .skip(1)
                .filter(topic -> topic.startsWith(PADDING))
                .map(topic -> "0x" + topic.substring(PADDING.length()).toLowerCase(Locale.ROOT));
    }

    private static String key(Log log) {
        return log.getBlockHash() + "/" + log.getLogIndex();
    }
}

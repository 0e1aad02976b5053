package io.swipeline.sandbox.bench;

import io.swipeline.platform.values.Usdc;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.processes.SandboxException;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.runtime.Parts;
import io.swipeline.sandbox.services.Service;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Puts load on Swipeline, prints what it came to, and keeps the sum that the books must show. */
final class Meter {

    private static final int FEE_BPS = 50;
    private static final Duration TIME_TO_CATCH_UP = Duration.ofMinutes(3);
    private static final Duration TOUCH = Duration.ofSeconds(10);

    private final Parts parts;
    private final Generator generator;
    private final PrintStream out;
    private final Map<WalletAddress, Long> approvedCents = new ConcurrentHashMap<>();

    Meter(Parts parts, Generator generator, PrintStream out) {
        this.parts = parts;
        this.generator = generator;
        this.out = out;
    }

    /** Returns once the draws, returns and entries that it caused are done. */
    Sample measure(String name, List<Card> cards, int rate, Duration length) {
        Sample sample = load(name, cards, rate, length);
        settle();
        return sample;
    }

    Sample steady(String name, List<Card> cards, int rate, Duration length) {
        touch(cards, rate);
        return measure(name, cards, rate, length);
    }

    /** A lead-in, so that accounts which have lain idle are not all read from Sprinter in the measured seconds. */
    void touch(List<Card> cards, int rate) {
        generator.run(parts.baseUrl(), cards, rate, TOUCH, this::approved);
        settle();
    }

    /** Returns with the last answer. */
    Sample load(String name, List<Card> cards, int rate, Duration length) {
        return print(name, generator.run(parts.baseUrl(), cards, rate, length, this::approved));
    }

    void once(String name, Card card) {
        print(name, generator.once(parts.baseUrl(), card, this::approved));
        settle();
    }

    Sample baseline(String name, Baseline baseline, int rate, Duration length) {
        return print(name, generator.run(baseline.url(), baseline.cards(), rate, length, (card, cents) -> {}));
    }

    /** Waits until the ledger shows just what was approved. */
    void settle() {
        long cents = approvedCents.values().stream().mapToLong(sum -> sum).sum();
        String owed =
                "SELECT coalesce(-sum(amount_units), 0) FROM balances WHERE asset = 'USDC' AND ledger_account LIKE 'acct%'";
        Waiting.until("the ledger to catch up", TIME_TO_CATCH_UP, () -> {
            Waiting.sleep(Duration.ofMillis(500));
            return parts.postgres()
                    .query(Service.LEDGER_SERVICE.database(), owed)
                    .get(0)
                    .get(0)
                    .equals(Usdc.centsWithFee(cents, FEE_BPS).toString());
        });
    }

    /** Returns how many it checked. */
    int checkDebts() {
        settle();
        approvedCents.forEach((wallet, cents) -> {
            Usdc owed = parts.hub().owedBy(wallet);
            if (!owed.equals(Usdc.centsWithFee(cents, FEE_BPS))) {
                throw new SandboxException(
                        "%s owes %s units on chain for %d cents approved".formatted(wallet, owed, cents));
            }
        });
        return approvedCents.size();
    }

    private void approved(Card card, long cents) {
        approvedCents.merge(card.wallet(), cents, Long::sum);
    }

    private Sample print(String name, Sample sample) {
        out.println(sample.row(name));
        return sample;
    }
}

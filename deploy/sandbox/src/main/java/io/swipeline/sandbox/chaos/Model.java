package io.swipeline.sandbox.chaos;

import io.swipeline.sandbox.cardholders.Cardholder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the issuers, the bank and the payers saw. It is built from their side of each call alone, and asks Swipeline nothing. */
final class Model {
    /** The issuer stops waiting here, and decides by itself. */
    static final Duration ISSUER_TIMEOUT = Duration.ofSeconds(2);

    private final Map<Cardholder, Tab> tabs = new ConcurrentHashMap<>();
    private final Map<Cardholder, Long> paid = new ConcurrentHashMap<>();
    private final Queue<Asked> requests = new ConcurrentLinkedQueue<>();

    /**
     * One cardholder's purchases, added up.
     *
     * @param owedCents captured - refunded + the holds still open
     * @param feeCeilingCents the most that they can have to pay a fee on
     * @param approvedCents what we approved in time
     */
    record Tab(long owedCents, long feeCeilingCents, long approvedCents) {
        static final Tab EMPTY = new Tab(0, 0, 0);

        Tab plus(Tab other) {
            return new Tab(
                    owedCents + other.owedCents,
                    feeCeilingCents + other.feeCeilingCents,
                    approvedCents + other.approvedCents);
        }
    }

    /** {@code answered} is false if no gateway took the request, so that the front door turned it away. */
    record Asked(Instant sentAt, Duration took, boolean answered, boolean approved) {}

    void add(Cardholder holder, Tab purchase) {
        tabs.merge(holder, purchase, Tab::plus);
    }

    /** Money into a cash account, or out of it, other than by card. */
    void pay(Cardholder holder, long cents) {
        paid.merge(holder, cents, Long::sum);
    }

    long paidTo(Cardholder holder) {
        return paid.getOrDefault(holder, 0L);
    }

    void add(Asked request) {
        requests.add(request);
    }

    Tab of(Cardholder holder) {
        return tabs.getOrDefault(holder, Tab.EMPTY);
    }

    List<Asked> requests() {
        return List.copyOf(requests);
    }
}

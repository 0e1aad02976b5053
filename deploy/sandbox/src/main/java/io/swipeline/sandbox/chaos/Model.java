package io.swipeline.sandbox.chaos;

import io.swipeline.platform.values.AccountId;
import io.swipeline.sandbox.cardholders.Cardholder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the issuers, the bank and the payers saw. It is built from their side of each call alone, and asks Swipeline nothing. */
final class Model {
    /** The issuer stops waiting here, and decides by itself. */
    static final Duration ISSUER_TIMEOUT = Duration.ofSeconds(2);

    private final Map<Cardholder, Tab> tabs = new ConcurrentHashMap<>();
    private final Map<AccountId, Long> paid = new ConcurrentHashMap<>();
    private final Set<String> returned = ConcurrentHashMap.newKeySet();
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
    void pay(AccountId account, long cents) {
        paid.merge(account, cents, Long::sum);
    }

    /** A transfer comes back once, however often the bank says so. */
    void giveBack(AccountId account, String transferId, long cents) {
        pay(account, returned.add(transferId) ? cents : 0);
    }

    long paidTo(AccountId account) {
        return paid.getOrDefault(account, 0L);
    }

    Set<AccountId> cashAccounts() {
        return Set.copyOf(paid.keySet());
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

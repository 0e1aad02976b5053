package io.swipeline.credit.purchases;

import io.swipeline.credit.purchases.Transaction.Learned;
import io.swipeline.platform.events.internal.Fact;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What an issuer has told us about one purchase: the ids that it goes by, and its facts. */
final class Evidence {
    /** For each of facts and decisions. A purchase with a month of daily increments has a tenth of this. */
    static final int MAX_ENTRIES = 1_000;

    private final Set<String> references;
    private final Map<Fact, Learned> facts = new LinkedHashMap<>();

    Evidence(Transaction stored) {
        references = new LinkedHashSet<>(stored.issuerReferences());
        stored.facts().forEach(this::add);
    }

    List<String> references() {
        return List.copyOf(references);
    }

    List<Learned> learned() {
        return List.copyOf(facts.values());
    }

    void add(List<String> moreReferences, List<Fact> moreFacts, Instant now) {
        references.addAll(moreReferences);
        moreFacts.forEach(fact -> add(new Learned(fact, now)));
        if (!moreFacts.isEmpty() && facts.size() > MAX_ENTRIES) {
            throw new IllegalArgumentException("A transaction can have at most " + MAX_ENTRIES + " facts");
        }
    }

    void lapse(Instant now) {
        add(new Learned(Fact.of(Fact.Kind.EXPIRED, "swipeline", 0), now));
    }

    void takeAllFrom(Evidence other) {
        references.addAll(other.references);
        other.learned().forEach(this::add);
        other.references.clear();
        other.facts.clear();
    }

    /** Where the latest statement of the hold stands in the issuer's order. */
    long statedPosition() {
        return facts.keySet().stream()
                .filter(fact -> fact.kind() == Fact.Kind.STATED)
                .mapToLong(Fact::position)
                .max()
                .orElse(0);
    }

    private void add(Learned learned) {
        facts.putIfAbsent(learned.fact(), learned);
    }
}

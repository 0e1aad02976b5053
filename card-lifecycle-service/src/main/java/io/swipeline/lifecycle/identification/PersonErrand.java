package io.swipeline.lifecycle.identification;

import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.checks.IdentityProvider;
import io.swipeline.lifecycle.people.People;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Starts a person's identification at the provider, follows it there, and lets it expire. */
@Singleton
class PersonErrand implements Errand {
    /** In case a callback is lost. */
    static final Duration POLL = Duration.ofMinutes(30);

    private final Database database;
    private final People people;
    private final IdentityProvider provider;

    PersonErrand(Database database, People people, IdentityProvider provider) {
        this.database = database;
        this.people = people;
        this.provider = provider;
    }

    @Override
    public String kind() {
        return PersonIdentification.ERRAND;
    }

    @Override
    public Optional<Instant> run(String id) {
        PersonIdentification open = database.call(tx -> PersonIdentification.find(tx, id))
                .filter(found -> found.status().isOpen())
                .orElse(null);
        if (open == null) {
            return DONE;
        }
        boolean late = Times.now().isAfter(open.expiresAt());
        Optional<IdentityProvider.Outcome> outcome =
                provider.isConfigured() && !(late && open.url() == null) ? Optional.of(ask(open)) : Optional.empty();
        Status theirs = outcome.map(IdentityProvider.Outcome::status).orElse(open.status());
        Status next = late && theirs.isOpen() ? Status.EXPIRED : theirs;
        database.run(tx -> {
            Businesses.lock(tx, open.businessId());
            outcome.ifPresent(
                    known -> tx.run("UPDATE person_identifications SET url = ? WHERE id = ?", known.url(), id));
            // Nobody is told why one has failed.
            String reason = outcome.map(IdentityProvider.Outcome::reason)
                    .filter(any -> next.isOpen())
                    .map(Party::tidy)
                    .orElse(null);
            if (!open.moveTo(
                            tx,
                            next,
                            reason,
                            outcome.map(IdentityProvider.Outcome::documentCountry)
                                    .orElse(null),
                            false)
                    .equals(open)) {
                Businesses.changed(tx, open.businessId());
            }
        });
        return next.isOpen() ? Optional.of(Times.now().plus(POLL)) : DONE;
    }

    private IdentityProvider.Outcome ask(PersonIdentification open) {
        return open.url() == null
                ? provider.start(
                        open.id(),
                        open.method(),
                        open.language(),
                        database.call(tx -> people.get(tx, open.personId())).details())
                : provider.outcome(open.id());
    }
}

package io.swipeline.lifecycle.identification;

import io.swipeline.lifecycle.checks.IdentityProvider;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at identifying a person.
 *
 * @param url where the person goes, once the provider has given it
 * @param byReviewer whether its status was set with the admin key
 */
public record PersonIdentification(
        String id,
        BusinessId businessId,
        String personId,
        IdentityProvider.Depth method,
        IdentityProvider.Language language,
        Status status,
        @Nullable String url,
        @Nullable String reason,
        @Nullable Country documentCountry,
        boolean byReviewer,
        long version,
        Instant createdAt,
        Instant expiresAt) {

    static final String ERRAND = "person-identification";
    private static final Duration LIFETIME = Duration.ofDays(14);

    public static List<PersonIdentification> of(Tx tx, Collection<String> people) {
        return tx.list(
                PersonIdentification.class,
                "SELECT * FROM person_identifications WHERE person_id = ANY (?) ORDER BY id",
                people);
    }

    static Optional<PersonIdentification> find(Tx tx, String id) {
        return tx.find(PersonIdentification.class, "SELECT * FROM person_identifications WHERE id = ?", id);
    }

    static PersonIdentification begin(
            Tx tx, Person person, IdentityProvider.Depth method, IdentityProvider.Language language) {
        Instant now = Times.now();
        PersonIdentification begun = new PersonIdentification(
                Id.next("idn"),
                person.businessId(),
                person.id(),
                method,
                language,
                Status.CREATED,
                null,
                null,
                null,
                false,
                1,
                now,
                now.plus(LIFETIME));
        tx.insert("person_identifications", List.of(begun));
        Errands.schedule(tx, ERRAND, begun.id());
        return begun.published(tx);
    }

    public boolean provesFully() {
        return status == Status.SUCCESSFUL && method == IdentityProvider.Depth.FULL;
    }

    /** One that has ended meanwhile stays as it is. */
    PersonIdentification moveTo(
            Tx tx, Status next, @Nullable String why, @Nullable Country document, boolean reviewer) {
        return tx.find(
                        PersonIdentification.class,
                        """
                UPDATE person_identifications SET status = ?, reason = ?, document_country = ?, by_reviewer = ?, version = version + 1
                WHERE id = ? AND version = ? AND status <> ? RETURNING *""",
                        next,
                        Optional.ofNullable(why),
                        Optional.ofNullable(document).map(Country::value),
                        reviewer,
                        id,
                        version,
                        next)
                .map(moved -> moved.published(tx))
                .orElse(this);
    }

    private PersonIdentification published(Tx tx) {
        tx.publish(new IdentificationChanged(id, businessId, personId, status, null, version));
        return this;
    }
}

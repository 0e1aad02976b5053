package io.swipeline.lifecycle.people;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Their details are stored sealed. */
@Singleton
public class People {
    private final Vault vault;

    /** {@code fingerprint} keeps one person from being entered twice. */
    record Row(
            String id,
            BusinessId businessId,
            @Nullable CustomerId customerId,
            String sealed,
            String fingerprint,
            DueDiligence dueDiligence,
            Instant createdAt) {}

    People(Vault vault) {
        this.vault = vault;
    }

    public List<Person> all(Tx tx, Collection<String> ids) {
        return tx.list(Row.class, "SELECT * FROM people WHERE id = ANY (?) ORDER BY id", ids).stream()
                .map(this::open)
                .toList();
    }

    public Person get(Tx tx, String id) {
        return all(tx, List.of(id)).stream().findAny().orElseThrow(Problem.notFound("person")::exception);
    }

    /** For an id in a path. */
    public Person of(Tx tx, Business business, String id) {
        return Optional.of(get(tx, Params.id("personId", id, Person.PREFIX)))
                .filter(person -> person.businessId().equals(business.id()))
                .orElseThrow(Problem.notFound("person")::exception);
    }

    /** For an id in a body. */
    public Person named(Tx tx, String field, String id) {
        return all(tx, List.of(Params.id(field, id, Person.PREFIX))).stream()
                .findAny()
                .orElseThrow(Problem.invalidField(field, "names no person")::exception);
    }

    /** For an id in a body, which must be of one who was entered under this business. */
    public Person named(Tx tx, Business business, String field, String id) {
        return Optional.of(named(tx, field, id))
                .filter(person -> person.businessId().equals(business.id()))
                .orElseThrow(Problem.invalidField(field, "names a person of another business")::exception);
    }

    boolean isRedElsewhere(Tx tx, PersonDetails details) {
        return tx.exists(
                "SELECT FROM people WHERE fingerprint = ? AND due_diligence = 'red'", vault.digest(details.identity()));
    }

    /** Call with their business locked. */
    Person save(Tx tx, Person person) {
        Row row = new Row(
                person.id(),
                person.businessId(),
                person.customerId(),
                vault.seal(Json.write(person.details())),
                vault.digest(person.details().identity()),
                person.dueDiligence(),
                person.createdAt());
        tx.column(
                        String.class,
                        "SELECT id FROM people WHERE business_id = ? AND id <> ? AND (fingerprint = ? OR customer_id = ?)",
                        row.businessId(),
                        row.id(),
                        row.fingerprint(),
                        Optional.ofNullable(row.customerId()))
                .forEach(other -> {
                    throw Problem.of(409, "person_exists", other + " has this name and birth date, or this customerId")
                            .exception();
                });
        tx.save("people", "id", List.of(row));
        return person;
    }

    Person open(Row row) {
        return new Person(
                row.id(),
                row.businessId(),
                row.customerId(),
                Json.read(vault.open(row.sealed()), PersonDetails.class),
                row.dueDiligence(),
                row.createdAt());
    }
}

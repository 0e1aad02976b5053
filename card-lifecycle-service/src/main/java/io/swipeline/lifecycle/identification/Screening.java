package io.swipeline.lifecycle.identification;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.checks.IdentityProvider;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Country;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Has the provider screen a business or a person whose due diligence is pending. */
@Singleton
public class Screening implements Errand {
    public static final String KIND = "screening";

    private final Database database;
    private final People people;
    private final IdentityProvider provider;

    private record Screened(
            BusinessId under, String name, @Nullable LocalDate birthDate, Country country, DueDiligence result) {}

    Screening(Database database, People people, IdentityProvider provider) {
        this.database = database;
        this.people = people;
        this.provider = provider;
    }

    /** Call with the business that the subject is, or is under, locked. */
    static void record(Tx tx, String subject, DueDiligence result) {
        tx.run(
                "UPDATE " + (subject.startsWith(Person.PREFIX) ? "people" : "businesses")
                        + " SET due_diligence = ? WHERE id = ?",
                result,
                subject);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Optional<Instant> run(String subject) {
        Screened asked = database.call(tx -> read(tx, subject));
        if (provider.isConfigured() && asked.result() == DueDiligence.PENDING) {
            DueDiligence result = provider.screen(asked.name(), asked.birthDate(), asked.country());
            database.run(tx -> {
                Businesses.lock(tx, asked.under());
                if (read(tx, subject).equals(asked)) {
                    record(tx, subject, result);
                }
                Businesses.changed(tx, asked.under());
            });
        }
        return DONE;
    }

    private Screened read(Tx tx, String subject) {
        if (subject.startsWith(Person.PREFIX)) {
            Person person = people.get(tx, subject);
            return new Screened(
                    person.businessId(),
                    person.details().name(),
                    person.details().birthDate(),
                    person.details().nationality(),
                    person.dueDiligence());
        }
        Business business = Businesses.get(tx, new BusinessId(subject));
        return new Screened(
                business.id(), business.name(), null, business.address().country(), business.dueDiligence());
    }
}

package io.swipeline.lifecycle.staff;

import io.swipeline.lifecycle.people.Person;
import io.swipeline.lifecycle.people.PersonDetails;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Times;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A person's place at a business. Either kind can hold its cards. */
@Schema(name = "BusinessRole")
public record Role(BusinessId businessId, Kind kind, String personId, CustomerId customerId, Instant createdAt) {

    public enum Kind {
        /** They see the business's accounts and bills. */
        AUTHORIZED,
        EMPLOYEE
    }

    public static List<Role> of(Tx tx, BusinessId business, Kind kind) {
        return tx.list(
                Role.class,
                "SELECT * FROM business_roles WHERE business_id = ? AND kind = ? ORDER BY created_at, person_id",
                business,
                kind);
    }

    /** Granting it again changes nothing. */
    static Role grant(Tx tx, BusinessId business, Kind kind, Person person) {
        Problem.checkNothingMissing("This role", lacking(kind, person));
        tx.insertNew(
                "business_roles",
                List.of(new Role(
                        business,
                        kind,
                        person.id(),
                        Optional.ofNullable(person.customerId()).orElseThrow(),
                        Times.now())));
        return tx.find(
                        Role.class,
                        "SELECT * FROM business_roles WHERE business_id = ? AND kind = ? AND person_id = ?",
                        business,
                        kind,
                        person.id())
                .orElseThrow();
    }

    static List<Missing> lacking(Kind kind, Person person) {
        return Stream.concat(
                        person
                                .lacking(
                                        kind == Kind.AUTHORIZED
                                                ? PersonDetails.Need.OF_SIGNATORY
                                                : PersonDetails.Need.OF_EMPLOYEE)
                                .stream(),
                        person.customerId() == null
                                ? Stream.of(new Missing(
                                        "person_detail", person.id(), "customerId is required for their role"))
                                : Stream.empty())
                .toList();
    }
}

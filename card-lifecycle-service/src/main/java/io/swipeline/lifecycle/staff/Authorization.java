package io.swipeline.lifecycle.staff;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.platform.changes.PendingChange;
import io.swipeline.platform.changes.SensitiveAction;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Makes someone an authorized person, once a representative has confirmed it. */
@Singleton
class Authorization implements SensitiveAction {
    private static final int MAX_AUTHORIZED = 100;

    private final People people;

    private record Details(BusinessId businessId, String personId, String approverId) {}

    Authorization(People people) {
        this.people = people;
    }

    static Role grant(Tx tx, BusinessId business, Person person) {
        Clerk.checkRoom(Role.of(tx, business, Role.Kind.AUTHORIZED).size(), MAX_AUTHORIZED, "authorized persons");
        return Role.grant(tx, business, Role.Kind.AUTHORIZED, person);
    }

    PendingChange request(Tx tx, Business business, Person person, Person approver) {
        Problem.checkNothingMissing("This role", Role.lacking(Role.Kind.AUTHORIZED, person));
        return PendingChange.request(
                tx,
                this,
                check(tx, business, approver),
                "Let " + person.id() + " act for " + business.name(),
                Json.write(new Details(business.id(), person.id(), approver.id())));
    }

    @Override
    public String action() {
        return "authorized_person";
    }

    @Override
    public void run(Tx tx, CustomerId customer, String json) {
        Details details = Json.read(json, Details.class);
        Business business = Businesses.lock(tx, details.businessId());
        check(tx, business, people.get(tx, details.approverId()));
        grant(tx, business.id(), people.get(tx, details.personId()));
        Businesses.changed(tx, business.id());
    }

    /** Once a review has passed, only the representatives that it saw have any say. */
    static void checkReviewed(Tx tx, Structure structure) {
        List<String> passed = tx.column(
                String.class,
                "SELECT reviewed_digest FROM business_identifications WHERE business_id = ? AND reviewed_digest IS NOT NULL ORDER BY id DESC LIMIT 1",
                structure.root().id());
        if (!passed.isEmpty() && !passed.contains(structure.digest(tx))) {
            Problem.checkNothingMissing(
                    "An authorized person",
                    List.of(new Missing(
                            "legal_review",
                            structure.root().id().value(),
                            "The business has changed since its legal review")));
        }
    }

    private static CustomerId check(Tx tx, Business business, Person approver) {
        Structure structure = new Structure(tx, business);
        checkReviewed(tx, structure);
        return Optional.ofNullable(approver.customerId())
                .filter(any -> structure.soleRepresentatives().contains(approver.id()))
                .orElseThrow(
                        Problem.invalidField(
                                        "approverId",
                                        "must be a representative who can act alone, and who has a customerId")
                                ::exception);
    }
}

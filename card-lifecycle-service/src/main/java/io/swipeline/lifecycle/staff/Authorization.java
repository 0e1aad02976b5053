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
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CustomerId;
import jakarta.inject.Singleton;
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

    private static CustomerId check(Tx tx, Business business, Person approver) {
        return Optional.ofNullable(approver.customerId())
                .filter(any -> new Structure(tx, business).soleRepresentatives().contains(approver.id()))
                .orElseThrow(
                        Problem.invalidField(
                                        "approverId",
                                        "must be a representative who can act alone, and who has a customerId")
                                ::exception);
    }
}

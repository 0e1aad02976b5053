package io.swipeline.lifecycle.staff;

import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.checks.CheckSettings;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.identification.PersonIdentification;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

@Singleton
public class Staff {
    private final int needed;

    Staff(CheckSettings settings) {
        this.needed = settings.fullyIdentified();
    }

    /** Empty once enough of its representatives, authorized persons and employees are fully identified. */
    public Optional<Missing> tooFewIdentified(Tx tx, Structure structure) {
        long count = tx.count("""
            SELECT DISTINCT fingerprint FROM people p JOIN person_identifications i ON i.person_id = p.id
            WHERE p.id = ANY (?::text[] || ARRAY(SELECT person_id::text FROM business_roles WHERE business_id = ?)) AND status = 'successful' AND method = 'full'""", structure.representatives(), structure.root().id());
        return count >= needed
                ? Optional.empty()
                : Optional.of(new Missing(
                        "fully_identified_people",
                        structure.root().id().value(),
                        "%d of its representatives and staff must be fully identified, and %d are"
                                .formatted(needed, count)));
    }

    /** Throws a 409 unless the customer can have a card on the business's credit. */
    public void checkCardholder(Tx tx, BusinessId business, Customer customer) {
        List<String> people = tx.column(
                String.class,
                "SELECT person_id FROM business_roles WHERE business_id = ? AND customer_id = ?",
                business,
                customer.id());
        List<PersonIdentification> attempts = PersonIdentification.of(tx, people);
        List<Missing> missing = new ArrayList<>();
        if (people.isEmpty()) {
            missing.add(new Missing(
                    "employee",
                    customer.id().value(),
                    "The customer is no employee or authorized person of the business"));
        } else if (attempts.stream().noneMatch(one -> one.status() == IdentificationChanged.Status.SUCCESSFUL)) {
            missing.add(new Missing("identification", people.get(0), "They are not identified"));
        } else if (attempts.stream().noneMatch(PersonIdentification::provesFully)) {
            tooFewIdentified(tx, new Structure(tx, Businesses.get(tx, business)))
                    .ifPresent(missing::add);
        }
        if (tx.exists("SELECT FROM people WHERE id = ANY (?) AND due_diligence = 'red'", people)) {
            missing.add(new Missing("due_diligence", people.get(0), "The screening is red"));
        }
        if (customer.mobileNumber() == null) {
            missing.add(
                    new Missing("mobile_number", customer.id().value(), "The customer has no verified mobile number"));
        }
        Problem.checkNothingMissing("A card", missing);
    }
}

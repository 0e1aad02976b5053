package io.swipeline.lifecycle.identification;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.businesses.LegalForms;
import io.swipeline.lifecycle.checks.Register;
import io.swipeline.lifecycle.documents.Documents;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.people.PersonDetails;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The data and the documents that a legal review looks at. */
@Singleton
public class Paperwork {
    private final People people;
    private final Register register;

    Paperwork(People people, Register register) {
        this.people = people;
        this.register = register;
    }

    public static Missing document(BusinessId business, DocumentType type) {
        return new Missing("document", business.value(), "A document of the type " + Json.name(type) + " is required");
    }

    /** With {@code registerToCome}, what the register can deliver is not missed. */
    public List<Missing> missing(Tx tx, Structure structure, boolean registerToCome) {
        Business root = structure.root();
        List<Missing> missing = new ArrayList<>();
        if (structure.isTooLarge()) {
            missing.add(new Missing(
                    "simpler_structure",
                    root.id().value(),
                    "Over " + Structure.MAX_COMPANIES + " companies own or represent it"));
        }
        for (Business company : structure.representing()) {
            if (company.profile() == null) {
                missing.add(new Missing("profile", company.id().value(), "The business has no profile"));
            }
            if (company.representatives().isEmpty()
                    || (company.equals(root) && structure.representatives().isEmpty())) {
                missing.add(new Missing(
                        "representatives", company.id().value(), "No person is named who represents the business"));
            }
        }
        structure
                .undisclosed()
                .forEach(id ->
                        missing.add(new Missing("shareholders", id, "The business's shareholders are not declared")));
        people.all(tx, structure.representatives())
                .forEach(person -> missing.addAll(person.lacking(PersonDetails.Need.OF_SIGNATORY)));
        people.all(
                        tx,
                        structure.owners().stream()
                                .map(Structure.BeneficialOwner::personId)
                                .toList())
                .forEach(person -> missing.addAll(person.lacking(PersonDetails.Need.OF_OWNER)));
        documents(tx, root, registerToCome).forEach(type -> missing.add(document(root.id(), type)));
        return missing.stream().distinct().toList();
    }

    List<DocumentType> documents(Tx tx, Business business, boolean registerToCome) {
        List<DocumentType> needed = Stream.ofNullable(business.profile())
                .flatMap(profile -> profile.papers().stream())
                .filter(paper -> !(paper.fromRegister() && registerToCome && register.isConfigured()))
                .map(LegalForms.Paper::type)
                .toList();
        return Documents.lacking(tx, business.id(), needed, Instant.EPOCH);
    }
}

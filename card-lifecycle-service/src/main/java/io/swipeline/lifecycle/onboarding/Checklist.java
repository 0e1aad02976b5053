package io.swipeline.lifecycle.onboarding;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.documents.Documents;
import io.swipeline.lifecycle.identification.BusinessIdentification;
import io.swipeline.lifecycle.identification.Paperwork;
import io.swipeline.lifecycle.identification.PersonIdentification;
import io.swipeline.lifecycle.onboarding.Onboarding.Milestone;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.lifecycle.people.Fatca;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.lifecycle.staff.Role;
import io.swipeline.lifecycle.staff.Staff;
import io.swipeline.lifecycle.taxes.TaxIdentification;
import io.swipeline.platform.events.IdentificationChanged.LegalStatus;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.CustomerId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Goes through one business's onboarding, once. */
final class Checklist {
    static final String TAX = "tax_identification";

    private final Tx tx;
    private final Structure structure;
    private final String id;
    private final List<Role> authorized;
    private final List<String> signatories;
    private final List<Person> principals;
    private final List<PersonIdentification> attempts;
    private final List<Onboarding.Requirement> missing = new ArrayList<>();

    Checklist(Tx tx, Structure structure, People people) {
        this.tx = tx;
        this.structure = structure;
        this.id = structure.root().id().value();
        this.authorized = Role.of(tx, structure.root().id(), Role.Kind.AUTHORIZED);
        this.signatories = Stream.concat(
                        structure.representatives().stream(),
                        authorized.stream().map(Role::personId))
                .distinct()
                .toList();
        this.principals = people.all(
                tx,
                Stream.concat(
                                signatories.stream(),
                                structure.owners().stream().map(Structure.BeneficialOwner::personId))
                        .toList());
        this.attempts =
                PersonIdentification.of(tx, principals.stream().map(Person::id).toList());
    }

    Onboarding run(Paperwork paperwork, Staff staff) {
        Business business = structure.root();
        Optional<BusinessIdentification> latest = BusinessIdentification.latest(tx, business.id());
        boolean registerToCome = latest.filter(one -> one.status().isOpen())
                .map(one -> !one.registerAnswered())
                .orElse(true);
        paperwork.missing(tx, structure, registerToCome).forEach(one -> add(one, Milestone.IDENTIFICATION));
        latest.ifPresentOrElse(
                this::review, () -> need("business_identification", id, "It has not been started", false));
        signatories.stream()
                .filter(person -> !isIdentified(person))
                .forEach(person -> need("identification", person, "They are not fully identified", false));
        if (authorized.isEmpty()) {
            need("authorized_person", id, "Nobody is an authorized person", false);
        }
        staff.tooFewIdentified(tx, structure).ifPresent(one -> add(one, Milestone.FINALIZATION));
        screened().forEach((subject, result) -> {
            if (result != DueDiligence.GREEN) {
                need("due_diligence", subject, "The screening is " + Json.name(result), result == DueDiligence.RED);
            }
        });
        fatca(business);
        // Only in Germany can an account be opened ahead of its tax numbers.
        Milestone taxBy = business.profile() != null && business.profile().isGerman()
                ? Milestone.SPENDING
                : Milestone.FINALIZATION;
        TaxIdentification.lacking(
                        tx,
                        Stream.concat(Stream.of(id), principals.stream().map(Person::id))
                                .toList())
                .forEach(subject -> add(new Missing(TAX, subject, "A tax number is required"), taxBy));
        Documents.lacking(tx, business.id(), List.of(DocumentType.B2B_MANDATE), Instant.EPOCH)
                .forEach(type -> add(
                        new Missing(
                                "mandate",
                                id,
                                Paperwork.document(business.id(), type).detail()),
                        Milestone.REFERENCE_ACCOUNT));
        return new Onboarding(
                business.id(),
                missing.stream()
                        .sorted(Comparator.comparing(Onboarding.Requirement::neededFor))
                        .toList());
    }

    /** The business, the companies that represent it, and its representatives, owners and authorized persons. */
    Map<String, DueDiligence> screened() {
        Map<String, DueDiligence> results = new TreeMap<>();
        structure.representing().forEach(company -> results.put(company.id().value(), company.dueDiligence()));
        principals.forEach(person -> results.put(person.id(), person.dueDiligence()));
        return results;
    }

    /** The authorized persons who have been identified, oldest first. */
    List<CustomerId> acting() {
        return authorized.stream()
                .filter(role -> isIdentified(role.personId()))
                .map(Role::customerId)
                .toList();
    }

    private void review(BusinessIdentification latest) {
        if (latest.status() == Status.FAILED || latest.status() == Status.EXPIRED) {
            need(
                    "business_identification",
                    latest.id(),
                    "It has " + Json.name(latest.status()),
                    latest.status() == Status.FAILED);
        } else if (latest.legalStatus() == LegalStatus.INFORMATION_REQUIRED) {
            latest.unanswered(tx).forEach(one -> add(one, Milestone.FINALIZATION));
            need("readiness", latest.id(), "The legal review waits to be marked as ready", false);
        } else if (latest.legalStatus() != LegalStatus.SUCCESSFUL) {
            need("legal_review", latest.id(), "The legal review is " + Json.name(latest.legalStatus()), false);
        } else if (latest.isOutdatedBy(tx, structure)) {
            need(
                    "business_identification",
                    id,
                    "The business has changed since its legal review, and needs a new identification",
                    false);
        }
    }

    private void fatca(Business business) {
        if (business.profile() != null && business.profile().fatcaRelevant()) {
            need("fatca_hard", id, "fatcaRelevant points to the US", true);
        }
        for (Person person : principals) {
            List<Country> documents = attempts.stream()
                    .filter(one -> one.personId().equals(person.id()))
                    .map(PersonIdentification::documentCountry)
                    .filter(Objects::nonNull)
                    .toList();
            Fatca.hard(person.details(), documents)
                    .forEach(field -> need("fatca_hard", person.id(), field + " points to the US", true));
            Fatca.soft(person.details())
                    .forEach(field -> need(
                            "fatca_soft", person.id(), field + " may point to the US, so another is required", false));
        }
    }

    private boolean isIdentified(String person) {
        return attempts.stream().anyMatch(one -> one.personId().equals(person) && one.provesFully());
    }

    private void need(String code, String subject, String detail, boolean refused) {
        missing.add(new Onboarding.Requirement(code, subject, detail, Milestone.FINALIZATION, refused));
    }

    private void add(Missing one, Milestone neededFor) {
        if (missing.stream()
                .noneMatch(known -> known.subjectId().equals(one.subjectId())
                        && known.detail().equals(one.detail()))) {
            missing.add(new Onboarding.Requirement(one.code(), one.subjectId(), one.detail(), neededFor, false));
        }
    }
}

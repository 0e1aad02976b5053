package io.swipeline.lifecycle.identification;

import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.platform.events.IdentificationChanged.LegalStatus;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Times;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Works out a business identification's status from its parts. */
public final class Progress {
    static final int MAX_FAILURES = 3;

    private Progress() {}

    /** Call with the business locked. */
    public static BusinessIdentification follow(Tx tx, BusinessIdentification open, Structure structure) {
        if (!open.status().isOpen()) {
            return open;
        }
        Map<String, List<PersonIdentification>> attempts =
                PersonIdentification.of(tx, structure.representatives()).stream()
                        .collect(Collectors.groupingBy(PersonIdentification::personId));
        boolean allIdentified = structure.representatives().stream()
                .allMatch(person ->
                        attempts.getOrDefault(person, List.of()).stream().anyMatch(PersonIdentification::provesFully));
        Status next;
        if (open.legalStatus() == LegalStatus.FAILED
                || attempts.values().stream().anyMatch(Progress::hasFailedForGood)) {
            next = Status.FAILED;
        } else if (open.legalStatus() == LegalStatus.SUCCESSFUL && allIdentified) {
            next = Status.SUCCESSFUL;
        } else if (Times.now().isAfter(open.deadline())) {
            return open.update(
                    tx,
                    "status = ?, legal_status = ?",
                    Status.EXPIRED,
                    open.legalStatus().isOpen() ? LegalStatus.EXPIRED : open.legalStatus());
        } else {
            boolean begun = open.legalStatus() != LegalStatus.CREATED
                    || attempts.values().stream().flatMap(List::stream).anyMatch(one -> one.status() != Status.CREATED);
            next = begun ? Status.PENDING : open.status();
        }
        return next == open.status() ? open : open.update(tx, "status = ?", next);
    }

    static boolean hasFailedForGood(List<PersonIdentification> ofOnePerson) {
        return ofOnePerson.stream().filter(one -> one.status() == Status.FAILED).count() >= MAX_FAILURES;
    }
}

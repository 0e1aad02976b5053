package io.swipeline.lifecycle.identification;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.documents.Documents;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.events.IdentificationChanged.LegalStatus;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.problems.Missing;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A business's legal review, together with the identification of each of its representatives.
 *
 * @param requestedDocuments what has to be handed in after {@code requestedAt}
 * @param registerAnswered whether the register has sent all that it will
 * @param reviewedDigest of the structure that the review has passed
 */
public record BusinessIdentification(
        String id,
        BusinessId businessId,
        Status status,
        LegalStatus legalStatus,
        @Nullable String legalReason,
        List<Question> questions,
        List<DocumentType> requestedDocuments,
        @Nullable Instant requestedAt,
        boolean registerAnswered,
        @Nullable String reviewedDigest,
        long version,
        Instant createdAt) {

    private static final Duration TIME_FOR_REVIEW = Duration.ofDays(90);
    private static final int MONTHS_IN_ALL = 6;

    @Schema(name = "ComplianceQuestion")
    public record Question(
            String id,
            String text,
            Instant askedAt,
            @Nullable String answer,
            @Nullable Instant answeredAt) {}

    private record Lists(List<Question> questions, List<DocumentType> documents) {}

    public static Optional<BusinessIdentification> latest(Tx tx, BusinessId business) {
        return tx.find(
                BusinessIdentification.class,
                "SELECT * FROM business_identifications WHERE business_id = ? ORDER BY id DESC LIMIT 1",
                business);
    }

    static Optional<BusinessIdentification> find(Tx tx, String id) {
        return tx.find(BusinessIdentification.class, "SELECT * FROM business_identifications WHERE id = ?", id);
    }

    /** For an id in a path. */
    static BusinessIdentification of(Tx tx, Business business, String id) {
        return find(tx, Params.id("id", id, "bid"))
                .filter(found -> found.businessId().equals(business.id()))
                .orElseThrow(Problem.notFound("identification")::exception);
    }

    /** What the review has asked for, and not been given. */
    public List<Missing> unanswered(Tx tx) {
        return Stream.concat(
                        questions.stream()
                                .filter(question -> question.answer() == null)
                                .map(question ->
                                        new Missing("answer", question.id(), "A compliance question has no answer")),
                        Documents.lacking(
                                        tx,
                                        businessId,
                                        requestedDocuments,
                                        requestedAt == null ? createdAt : requestedAt)
                                .stream()
                                .map(type -> Paperwork.document(businessId, type)))
                .toList();
    }

    /** Whether its review has passed, and the business has changed since. */
    public boolean isOutdatedBy(Tx tx, Structure structure) {
        return reviewedDigest != null && !reviewedDigest.equals(structure.digest(tx));
    }

    public Instant deadline() {
        return legalStatus.isOpen()
                ? createdAt.plus(TIME_FOR_REVIEW)
                : createdAt.atOffset(ZoneOffset.UTC).plusMonths(MONTHS_IN_ALL).toInstant();
    }

    /** {@code assignments} is SQL, with a {@code ?} for each value. */
    BusinessIdentification update(Tx tx, String assignments, Object... values) {
        BusinessIdentification changed =
                tx.revise(BusinessIdentification.class, "business_identifications", id, assignments, values);
        return changed.status == status && changed.legalStatus == legalStatus ? changed : changed.published(tx);
    }

    BusinessIdentification withLists(Tx tx, List<Question> all, List<DocumentType> documents) {
        Lists lists = new Lists(all, documents);
        return update(
                tx, "questions = ?::jsonb -> 'questions', requested_documents = ?::jsonb -> 'documents'", lists, lists);
    }

    /** Adds to whatever has been asked for and is still missing. */
    BusinessIdentification ask(Tx tx, List<String> texts, List<DocumentType> documents) {
        Instant now = Times.now();
        List<DocumentType> still =
                Documents.lacking(tx, businessId, requestedDocuments, requestedAt == null ? createdAt : requestedAt);
        return withLists(
                        tx,
                        Stream.concat(
                                        questions.stream(),
                                        texts.stream().map(text -> new Question(Id.next("qst"), text, now, null, null)))
                                .toList(),
                        Stream.concat(still.stream(), documents.stream())
                                .distinct()
                                .toList())
                .update(tx, "legal_status = ?, requested_at = ?", LegalStatus.INFORMATION_REQUIRED, now);
    }

    void checkReviewOpen() {
        if (!legalStatus.isOpen() || !status.isOpen()) {
            throw Problem.wrongStatus("legal review", legalStatus, "it cannot change")
                    .exception();
        }
    }

    BusinessIdentification published(Tx tx) {
        tx.publish(new IdentificationChanged(id, businessId, null, status, legalStatus, version));
        return this;
    }
}

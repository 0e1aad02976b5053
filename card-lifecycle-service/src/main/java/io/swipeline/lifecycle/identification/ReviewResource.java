package io.swipeline.lifecycle.identification;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.businesses.DocumentType;
import io.swipeline.lifecycle.businesses.DueDiligence;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.lifecycle.people.People;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.IdentificationChanged.LegalStatus;
import io.swipeline.platform.problems.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** What a reviewer decides. */
@AdminOnly
@Path("/v1/businesses/{businessId}")
public class ReviewResource {
    private static final int MAX_QUESTIONS = 100;
    private static final int MAX_QUESTION_LENGTH = 1_000;

    private final Clerk clerk;
    private final People people;
    private final Paperwork paperwork;

    public enum Step {
        INFORMATION_REQUIRED,
        PENDING,
        BLOCKED_INTERNALLY,
        SUCCESSFUL,
        FAILED
    }

    /** {@code questions} and {@code documents} go with {@code information_required}, which needs at least one of either. */
    public record LegalDecision(
            @NotNull Step status,
            @Text(max = 1_000) @Nullable String reason,
            @Nullable List<@NotNull String> questions,
            @Nullable List<@NotNull DocumentType> documents) {}

    /** With no {@code personId} it is the business's own. {@code pending} has the provider screen them again. */
    public record DueDiligenceDecision(
            @Nullable String personId, @NotNull DueDiligence result) {}

    ReviewResource(Clerk clerk, People people, Paperwork paperwork) {
        this.clerk = clerk;
        this.people = people;
        this.paperwork = paperwork;
    }

    @POST
    @Path("/identifications/{id}/review")
    @Operation(operationId = "reviewBusiness", summary = "Pass, fail or hold a legal review, or ask for more")
    public BusinessIdentification review(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String businessId,
            @RestPath String id,
            @NotNull @Valid LegalDecision request) {
        List<String> questions = requireNonNullElse(request.questions(), List.<String>of()).stream()
                .map(text -> text.replaceAll("[\\s\\p{Cc}\\p{Cs}]+", " ").strip())
                .toList();
        List<DocumentType> documents = requireNonNullElse(request.documents(), List.of());
        if ((request.status() == Step.INFORMATION_REQUIRED) == (questions.isEmpty() && documents.isEmpty())) {
            throw Problem.invalidField(
                            "questions", "or documents are required for information_required, and only for that")
                    .exception();
        }
        clerk.once(key, businessId, new Asked(id, request), Subject.class, (tx, business) -> {
            BusinessIdentification open = BusinessIdentification.of(tx, business, id);
            open.checkReviewOpen();
            if (open.questions().size() + questions.size() > MAX_QUESTIONS
                    || questions.stream().anyMatch(text -> text.isEmpty() || text.length() > MAX_QUESTION_LENGTH)) {
                throw Problem.invalidField(
                                "questions",
                                "must be at most %d in all, of 1 to %d characters"
                                        .formatted(MAX_QUESTIONS, MAX_QUESTION_LENGTH))
                        .exception();
            }
            Optional<Structure> passed = Optional.of(request.status())
                    .filter(Step.SUCCESSFUL::equals)
                    .map(any -> new Structure(tx, business));
            passed.ifPresent(structure -> Problem.checkNothingMissing(
                    "The legal review",
                    Stream.concat(paperwork.missing(tx, structure, false).stream(), open.unanswered(tx).stream())
                            .distinct()
                            .toList()));
            (request.status() == Step.INFORMATION_REQUIRED ? open.ask(tx, questions, documents) : open)
                    .update(
                            tx,
                            "legal_status = ?, legal_reason = ?, reviewed_digest = ?",
                            LegalStatus.valueOf(request.status().name()),
                            Optional.ofNullable(request.reason()),
                            passed.map(structure -> structure.digest(tx)));
            return new Subject(open.id());
        });
        return clerk.read(businessId, (tx, business) -> BusinessIdentification.of(tx, business, id));
    }

    @PUT
    @Path("/due-diligence")
    @Operation(
            operationId = "decideDueDiligence",
            summary = "Set the result of screening a business, or one of its people")
    public DueDiligenceDecision screen(@RestPath String businessId, @NotNull @Valid DueDiligenceDecision request) {
        return clerk.change(businessId, (tx, business) -> {
            Screening.record(
                    tx,
                    request.personId() == null
                            ? business.id().value()
                            : people.named(tx, business, "personId", request.personId())
                                    .id(),
                    request.result());
            return request;
        });
    }

    private record Asked(String id, LegalDecision decision) {}
}

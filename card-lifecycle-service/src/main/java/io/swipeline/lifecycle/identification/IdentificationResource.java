package io.swipeline.lifecycle.identification;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.checks.IdentityProvider;
import io.swipeline.lifecycle.ownership.Structure;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.IdentificationChanged.LegalStatus;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses/{businessId}/identifications")
public class IdentificationResource {
    private static final int MAX_IDENTIFICATIONS = 100;

    private final Clerk clerk;
    private final People people;
    private final Paperwork paperwork;

    /** {@code language} is for the representatives' calls, and is {@code en} unless it is given. */
    public record NewBusinessIdentification(IdentityProvider.@Nullable Language language) {}

    public record ComplianceAnswer(
            @NotNull @Size(min = 1, max = 5_000) String text) {}

    IdentificationResource(Clerk clerk, People people, Paperwork paperwork) {
        this.clerk = clerk;
        this.people = people;
        this.paperwork = paperwork;
    }

    @POST
    @ResponseStatus(201)
    @Operation(
            operationId = "identifyBusiness",
            summary = "Start a business's legal review, and the identification of its representatives")
    public BusinessIdentification start(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String businessId,
            @NotNull NewBusinessIdentification request) {
        return get(
                businessId,
                clerk.once(key, businessId, request, Subject.class, (tx, business) -> {
                            Structure structure = new Structure(tx, business);
                            BusinessIdentification.latest(tx, business.id())
                                    .ifPresent(last -> supersede(tx, last, structure));
                            Clerk.checkRoom(
                                    tx.count(
                                            "SELECT FROM business_identifications WHERE business_id = ?",
                                            business.id()),
                                    MAX_IDENTIFICATIONS,
                                    "identifications");
                            Problem.checkNothingMissing("An identification", paperwork.missing(tx, structure, true));
                            BusinessIdentification begun = new BusinessIdentification(
                                    Id.next("bid"),
                                    business.id(),
                                    Status.CREATED,
                                    LegalStatus.CREATED,
                                    null,
                                    List.of(),
                                    List.of(),
                                    null,
                                    false,
                                    null,
                                    1,
                                    Times.now());
                            tx.insert("business_identifications", List.of(begun.published(tx)));
                            Errands.schedule(tx, RegisterErrand.KIND, begun.id());
                            for (Person person : people.all(tx, structure.representatives())) {
                                List<PersonIdentification> earlier = PersonIdentification.of(tx, List.of(person.id()));
                                if (!Progress.hasFailedForGood(earlier)
                                        && earlier.stream()
                                                .noneMatch(one -> one.provesFully()
                                                        || (one.status().isOpen()
                                                                && one.method() == IdentityProvider.Depth.FULL))) {
                                    PersonIdentification.begin(
                                            tx,
                                            person,
                                            IdentityProvider.Depth.FULL,
                                            requireNonNullElse(request.language(), IdentityProvider.Language.EN));
                                }
                            }
                            return new Subject(begun.id());
                        })
                        .id());
    }

    @GET
    @Operation(operationId = "listBusinessIdentifications", summary = "List a business's identifications")
    public Page<BusinessIdentification> list(
            @RestPath String businessId, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return clerk.read(
                businessId,
                (tx, business) -> new Listing("SELECT * FROM business_identifications", "id", cursor, limit)
                        .where("business_id = ?", Optional.of(business.id()))
                        .read(tx, BusinessIdentification.class, BusinessIdentification::id));
    }

    @GET
    @Path("/{id}")
    @Operation(
            operationId = "getBusinessIdentification",
            summary = "Read a business's identification with its compliance questions")
    public BusinessIdentification get(@RestPath String businessId, @RestPath String id) {
        return clerk.read(businessId, (tx, business) -> BusinessIdentification.of(tx, business, id));
    }

    @PUT
    @Path("/{id}/questions/{questionId}/answer")
    @Operation(operationId = "answerComplianceQuestion", summary = "Answer a compliance question")
    public BusinessIdentification answer(
            @RestPath String businessId,
            @RestPath String id,
            @RestPath String questionId,
            @NotNull @Valid ComplianceAnswer request) {
        String question = Params.id("questionId", questionId, "qst");
        if (request.text().isBlank() || !request.text().matches("[[^\\p{Cc}\\p{Cs}]\\s]*")) {
            throw Problem.invalidField("text", "must be printable, and not blank")
                    .exception();
        }
        return clerk.change(businessId, (tx, business) -> {
            BusinessIdentification asking = asking(tx, business, id);
            if (asking.questions().stream().noneMatch(one -> one.id().equals(question))) {
                throw Problem.notFound("question").exception();
            }
            return asking.withLists(
                    tx,
                    asking.questions().stream()
                            .map(one -> one.id().equals(question)
                                    ? new BusinessIdentification.Question(
                                            one.id(),
                                            one.text(),
                                            one.askedAt(),
                                            request.text().strip(),
                                            Times.now())
                                    : one)
                            .toList(),
                    asking.requestedDocuments());
        });
    }

    @POST
    @Path("/{id}/readiness")
    @Operation(
            operationId = "markIdentificationReady",
            summary = "Hand the legal review back, with every question answered and every document in")
    public BusinessIdentification markReady(@RestPath String businessId, @RestPath String id) {
        return clerk.change(businessId, (tx, business) -> {
            BusinessIdentification asking = asking(tx, business, id);
            Problem.checkNothingMissing("The legal review", asking.unanswered(tx));
            return asking.update(tx, "legal_status = ?", LegalStatus.PENDING);
        });
    }

    private static void supersede(Tx tx, BusinessIdentification last, Structure structure) {
        if ((last.status().isOpen() || last.status() == Status.SUCCESSFUL) && !last.isOutdatedBy(tx, structure)) {
            throw Problem.wrongStatus("identification " + last.id(), last.status(), "no other is needed")
                    .exception();
        } else if (last.status().isOpen()) {
            last.update(tx, "status = ?", Status.EXPIRED);
        }
    }

    private static BusinessIdentification asking(Tx tx, Business business, String id) {
        BusinessIdentification found = BusinessIdentification.of(tx, business, id);
        found.checkReviewOpen();
        if (found.legalStatus() != LegalStatus.INFORMATION_REQUIRED) {
            throw Problem.wrongStatus("legal review", found.legalStatus(), "it asks for nothing")
                    .exception();
        }
        return found;
    }
}

package io.swipeline.lifecycle.identification;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.checks.IdentityProvider;
import io.swipeline.lifecycle.people.People;
import io.swipeline.lifecycle.people.Person;
import io.swipeline.lifecycle.people.PersonDetails;
import io.swipeline.platform.api.AdminOnly;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.errands.Runner;
import io.swipeline.platform.events.IdentificationChanged.Status;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Country;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses/{businessId}/people/{personId}/identifications")
public class PersonIdentificationResource {
    private static final int MAX_ATTEMPTS = 50;

    private final Clerk clerk;
    private final People people;
    private final Runner runner;

    /** {@code language} is {@code en} unless it is given. */
    public record NewIdentification(
            @NotNull IdentityProvider.Depth method, IdentityProvider.@Nullable Language language) {}

    public enum Verdict {
        SUCCESSFUL,
        FAILED
    }

    /** A success needs the {@code documentCountry}. */
    public record IdentityDecision(
            @NotNull Verdict status, @Nullable Country documentCountry) {}

    private record Asked(String personId, NewIdentification request) {}

    PersonIdentificationResource(Clerk clerk, People people, Runner runner) {
        this.clerk = clerk;
        this.people = people;
        this.runner = runner;
    }

    @POST
    @ResponseStatus(201)
    @Operation(operationId = "identifyPerson", summary = "Start identifying a person, fully or by light KYC")
    public PersonIdentification start(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String businessId,
            @RestPath String personId,
            @NotNull @Valid NewIdentification request) {
        String id = clerk.once(key, businessId, new Asked(personId, request), Subject.class, (tx, business) -> {
                    Person person = people.of(tx, business, personId);
                    check(person, request.method(), PersonIdentification.of(tx, List.of(person.id())));
                    return new Subject(PersonIdentification.begin(
                                    tx,
                                    person,
                                    request.method(),
                                    requireNonNullElse(request.language(), IdentityProvider.Language.EN))
                            .id());
                })
                .id();
        runner.await(PersonIdentification.ERRAND, id);
        return clerk.read(
                businessId, (tx, business) -> PersonIdentification.find(tx, id).orElseThrow());
    }

    @GET
    @Operation(operationId = "listPersonIdentifications", summary = "List a person's identifications")
    public Page<PersonIdentification> list(
            @RestPath String businessId,
            @RestPath String personId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return clerk.read(
                businessId,
                (tx, business) -> new Listing("SELECT * FROM person_identifications", "id", cursor, limit)
                        .where(
                                "person_id = ?",
                                Optional.of(people.of(tx, business, personId).id()))
                        .read(tx, PersonIdentification.class, PersonIdentification::id));
    }

    /** It can also fail one that has succeeded. */
    @POST
    @AdminOnly
    @Path("/{id}/decision")
    @Operation(
            operationId = "decidePersonIdentification",
            summary = "Decide a person's identification in the provider's place")
    public PersonIdentification decide(
            @RestPath String businessId,
            @RestPath String personId,
            @RestPath String id,
            @NotNull @Valid IdentityDecision request) {
        boolean passes = request.status() == Verdict.SUCCESSFUL;
        if (passes && request.documentCountry() == null) {
            throw Problem.invalidField("documentCountry", "is required for a success")
                    .exception();
        }
        return clerk.change(businessId, (tx, business) -> {
            String person = people.of(tx, business, personId).id();
            PersonIdentification found = PersonIdentification.find(tx, Params.id("id", id, "idn"))
                    .filter(one -> one.personId().equals(person))
                    .orElseThrow(Problem.notFound("identification")::exception);
            if (passes && !found.status().isOpen() && found.status() != Status.SUCCESSFUL) {
                throw Problem.wrongStatus("identification", found.status(), "a new one is needed")
                        .exception();
            }
            return found.moveTo(
                    tx,
                    passes ? Status.SUCCESSFUL : Status.FAILED,
                    null,
                    request.documentCountry() == null ? found.documentCountry() : request.documentCountry(),
                    true);
        });
    }

    private static void check(Person person, IdentityProvider.Depth method, List<PersonIdentification> earlier) {
        Problem.checkNothingMissing(
                "An identification",
                person.lacking(
                        method == IdentityProvider.Depth.FULL
                                ? List.of(
                                        PersonDetails.Need.MOBILE_NUMBER,
                                        PersonDetails.Need.FATCA_RELEVANT,
                                        PersonDetails.Need.FATCA_CONFIRMED_AT)
                                : PersonDetails.Need.OF_EMPLOYEE));
        if (earlier.size() >= MAX_ATTEMPTS || Progress.hasFailedForGood(earlier)) {
            throw Problem.limitReached("A person has " + MAX_ATTEMPTS + " attempts, of which " + Progress.MAX_FAILURES
                            + " can fail")
                    .exception();
        }
        earlier.stream()
                .filter(one -> one.status().isOpen() || one.status() == Status.SUCCESSFUL)
                .filter(one -> one.method() == method || one.method() == IdentityProvider.Depth.FULL)
                .findAny()
                .ifPresent(one -> {
                    throw Problem.wrongStatus("identification " + one.id(), one.status(), "no other is needed")
                            .exception();
                });
    }
}

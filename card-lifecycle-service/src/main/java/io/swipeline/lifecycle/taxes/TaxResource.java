package io.swipeline.lifecycle.taxes;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.people.People;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses/{businessId}/tax-identifications")
public class TaxResource {
    private final Clerk clerk;
    private final People people;

    /** It has a {@code number}, or says why not. The first is the primary one, until another is made that. */
    public record NewTaxIdentification(
            @Nullable String personId,
            @NotNull Country country,
            @Text(max = 50) @Nullable String number,
            TaxIdentification.@Nullable SpanishType type,
            TaxIdentification.@Nullable NoNumber reasonNoNumber,
            @Text @Nullable String reasonDescription,
            @Nullable Boolean isPrimary) {

        void check() {
            if ((number == null) == (reasonNoNumber == null)) {
                throw Problem.invalidField(
                                "reasonNoNumber",
                                number == null
                                        ? BodyProblems.mustBeOneOf(TaxIdentification.NoNumber.values())
                                                + ", if there is no number"
                                        : "cannot go with a number")
                        .exception();
            } else if ((reasonNoNumber == TaxIdentification.NoNumber.OTHER) != (reasonDescription != null)) {
                throw Problem.invalidField("reasonDescription", "is required for the reason other, and only for that")
                        .exception();
            } else if (country.value().equals("ES") ? type == null && number != null : type != null) {
                throw Problem.invalidField("type", "must be nie or nif for a number in ES, and left out elsewhere")
                        .exception();
            }
        }
    }

    TaxResource(Clerk clerk, People people) {
        this.clerk = clerk;
        this.people = people;
    }

    @POST
    @ResponseStatus(201)
    @Operation(
            operationId = "createTaxIdentification",
            summary = "Give a tax number of a business, or of one of its people")
    public TaxIdentification create(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String businessId,
            @NotNull @Valid NewTaxIdentification request) {
        return clerk.once(
                key,
                businessId,
                request,
                TaxIdentification.class,
                (tx, business) -> save(tx, business, request, Optional.empty()));
    }

    @PUT
    @Path("/{id}")
    @Operation(operationId = "updateTaxIdentification", summary = "Replace a tax identification")
    public TaxIdentification update(
            @RestPath String businessId, @RestPath String id, @NotNull @Valid NewTaxIdentification request) {
        return clerk.change(
                businessId, (tx, business) -> save(tx, business, request, Optional.of(get(tx, business, id))));
    }

    @DELETE
    @Path("/{id}")
    @Operation(
            operationId = "deleteTaxIdentification",
            summary = "Remove a tax identification that is not the primary one")
    public void delete(@RestPath String businessId, @RestPath String id) {
        clerk.change(businessId, (tx, business) -> {
            TaxIdentification found = get(tx, business, id);
            if (found.isPrimary()) {
                throw Problem.of(409, "tax_identification_primary", "Make another the primary one first")
                        .exception();
            }
            tx.run("DELETE FROM tax_identifications WHERE id = ?", found.id());
            return found;
        });
    }

    @GET
    @Operation(
            operationId = "listTaxIdentifications",
            summary = "List the tax identifications of a business and its people")
    public Page<TaxIdentification> list(
            @RestPath String businessId,
            @RestQuery @Nullable String personId,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return clerk.read(
                businessId,
                (tx, business) -> new Listing("SELECT * FROM tax_identifications", "id", cursor, limit)
                        .where("business_id = ?", Optional.of(business.id()))
                        .where("person_id = lower(?)", Params.text("personId", personId))
                        .read(tx, TaxIdentification.class, TaxIdentification::id));
    }

    private static TaxIdentification get(Tx tx, Business business, String id) {
        return tx.find(
                        TaxIdentification.class,
                        "SELECT * FROM tax_identifications WHERE id = ? AND business_id = ?",
                        Params.id("id", id, "tax"),
                        business.id())
                .orElseThrow(Problem.notFound("tax identification")::exception);
    }

    private TaxIdentification save(
            Tx tx, Business business, NewTaxIdentification request, Optional<TaxIdentification> old) {
        request.check();
        String person = request.personId() == null
                ? null
                : people.named(tx, business, "personId", request.personId()).id();
        String id = old.map(TaxIdentification::id).orElseGet(() -> Id.next("tax"));
        List<TaxIdentification> others = tx.list(
                TaxIdentification.class,
                "SELECT * FROM tax_identifications WHERE subject_id = ? AND id <> ?",
                person == null ? business.id() : person,
                id);
        boolean mustBePrimary = others.stream().noneMatch(TaxIdentification::isPrimary);
        if (old.isPresent() && !Objects.equals(old.get().personId(), person)) {
            throw Problem.invalidField("personId", "cannot change").exception();
        } else if (mustBePrimary && Boolean.FALSE.equals(request.isPrimary())) {
            throw Problem.invalidField("isPrimary", "must be true while no other is the primary one")
                    .exception();
        } else if (others.stream().anyMatch(other -> other.country().equals(request.country()))) {
            throw Problem.of(
                            409,
                            "tax_identification_exists",
                            "There is one for " + request.country().value() + " already; replace that",
                            "country")
                    .exception();
        }
        TaxIdentification saved = new TaxIdentification(
                id,
                business.id(),
                person,
                request.country(),
                request.number(),
                request.type(),
                request.reasonNoNumber(),
                request.reasonDescription(),
                mustBePrimary || Boolean.TRUE.equals(request.isPrimary()),
                old.map(TaxIdentification::createdAt).orElseGet(Times::now));
        tx.run(
                "UPDATE tax_identifications SET is_primary = false WHERE subject_id = ? AND ?",
                saved.subject(),
                saved.isPrimary());
        tx.save("tax_identifications", "id", List.of(saved));
        return saved;
    }
}

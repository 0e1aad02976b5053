package io.swipeline.lifecycle.ownership;

import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.businesses.Clerk;
import io.swipeline.lifecycle.people.People;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.BusinessId;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses/{businessId}")
public class OwnershipResource {
    private static final int MAX_REPRESENTATIVES = 50;
    private static final int MAX_SHAREHOLDERS = 100;
    private static final int PERCENT_DECIMALS = 6;
    private static final BigDecimal ALL = BigDecimal.valueOf(100);

    private final Clerk clerk;
    private final People people;

    public record Representatives(
            @NotNull @Size(min = 1, max = MAX_REPRESENTATIVES)
            List<Business.@NotNull @Valid Representative> representatives) {}

    /** Those left out are taken to be too small to matter. An empty list declares that all are. */
    public record Shareholders(
            @NotNull @Size(max = MAX_SHAREHOLDERS) List<Business.@NotNull @Valid Shareholder> shareholders) {}

    OwnershipResource(Clerk clerk, People people) {
        this.clerk = clerk;
        this.people = people;
    }

    @PUT
    @Path("/representatives")
    @Operation(operationId = "setRepresentatives", summary = "Name all of a business's legal representatives")
    public Business represent(@RestPath String businessId, @NotNull @Valid Representatives request) {
        if (request.representatives().stream()
                .anyMatch(one ->
                        one.representation() == Business.Power.JOINT && one.powerOfAttorneyConfirmedAt() == null)) {
            throw Problem.invalidField(
                            "representatives.powerOfAttorneyConfirmedAt", "is required for joint representation")
                    .exception();
        }
        return clerk.change(
                businessId,
                (tx, business) -> store(
                        tx,
                        business,
                        "representatives",
                        request.representatives().stream()
                                .map(one -> new Business.Representative(
                                        personOf(tx, "representatives", one),
                                        one.businessId(),
                                        one.representation(),
                                        one.powerOfAttorneyConfirmedAt()))
                                .toList()));
    }

    @PUT
    @Path("/shareholders")
    @Operation(operationId = "setShareholders", summary = "Name a business's shareholders")
    public Business own(@RestPath String businessId, @NotNull @Valid Shareholders request) {
        List<BigDecimal> shares = request.shareholders().stream()
                .map(Business.Shareholder::percent)
                .toList();
        if (shares.stream()
                        .anyMatch(share ->
                                share.signum() <= 0 || share.scale() > PERCENT_DECIMALS || share.compareTo(ALL) > 0)
                || shares.stream().reduce(BigDecimal.ZERO, BigDecimal::add).compareTo(ALL) > 0) {
            throw Problem.invalidField(
                            "shareholders.percent",
                            "must each be above 0, with at most " + PERCENT_DECIMALS
                                    + " decimals, and come to at most 100")
                    .exception();
        }
        return clerk.change(
                businessId,
                (tx, business) -> store(
                        tx,
                        business,
                        "shareholders",
                        request.shareholders().stream()
                                .map(one -> new Business.Shareholder(
                                        personOf(tx, "shareholders", one), one.businessId(), one.percent()))
                                .toList()));
    }

    @GET
    @Path("/beneficial-owners")
    @Operation(
            operationId = "listBeneficialOwners",
            summary = "List the people who hold over 25% of a business in the end")
    public Page<Structure.BeneficialOwner> owners(@RestPath String businessId) {
        return new Page<>(clerk.read(businessId, (tx, business) -> new Structure(tx, business).owners()), null);
    }

    /** Null for a business. Throws unless the tie names one party, which exists. */
    private @Nullable String personOf(Tx tx, String list, Business.Tie tie) {
        String person = tie.personId();
        BusinessId company = tie.businessId();
        if ((person == null) == (company == null)) {
            throw Problem.invalidField(list, "must each have a personId or else a businessId")
                    .exception();
        } else if (company != null && Businesses.find(tx, company).isEmpty()) {
            throw Problem.invalidField(list + ".businessId", "names no business")
                    .exception();
        }
        return person == null
                ? null
                : people.named(tx, list + ".personId", person).id();
    }

    private static Business store(Tx tx, Business business, String column, List<? extends Business.Tie> ties) {
        if (ties.stream().map(Business.Tie::partyId).distinct().count() < ties.size()) {
            throw Problem.invalidField(column, "names somebody twice").exception();
        }
        Business changed = Businesses.update(tx, business.id(), column + " = ?::jsonb -> 'ties'", new Stored(ties));
        List<String> parties =
                Structure.ties(changed).map(Business.Tie::partyId).toList();
        tx.run("DELETE FROM business_links WHERE dependent_id = ?", business.id());
        tx.run(
                "INSERT INTO business_links SELECT id, ? FROM businesses WHERE id = ANY (?) UNION SELECT business_id, ? FROM people WHERE id = ANY (?)",
                business.id(),
                parties,
                business.id(),
                parties);
        return changed;
    }

    private record Stored(List<? extends Business.Tie> ties) {}
}

package io.swipeline.lifecycle.agreements;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.agreements.Agreements.CustomerAgreement;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Listing;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Text;
import io.swipeline.platform.events.internal.TermsNoted;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/customers")
public class AgreementResource {

    private static final int MAX_KEYS = 50;

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;

    /** {@code required} is true unless it says otherwise. */
    public record NewAgreement(
            @NotNull @Text(max = 50) @Pattern(regexp = "[\\w-]*", message = "can have only letters, digits, - and _")
            String key,

            @NotNull @Text String title,

            @NotNull @Text(max = 2_000) @Pattern(regexp = "(?i)https://\\S+", message = "must be an https URL")
            String url,

            @Nullable Boolean required) {}

    public record Acceptance(
            @NotNull @Size(min = 1, max = MAX_KEYS) List<@NotNull String> agreementIds) {}

    private record Accepted(CustomerId customerId, String agreementId, String acceptedBy, Instant acceptedAt) {}

    AgreementResource(Database database, Idempotency idempotency, Caller caller) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
    }

    @POST
    @Path("/agreements")
    @ResponseStatus(201)
    @Operation(operationId = "publishAgreement", summary = "Publish an agreement, or its next version")
    public Agreement publish(
            @RestHeader(Idempotency.HEADER) @Nullable String key, @NotNull @Valid NewAgreement request) {
        String name = request.key().toLowerCase(Locale.ROOT);
        return idempotency.once(key, "POST /v1/customers/agreements", request, Agreement.class, tx -> {
            tx.run("LOCK agreements IN SHARE ROW EXCLUSIVE MODE");
            if (tx.count("SELECT DISTINCT key FROM agreements WHERE key <> ?", name) >= MAX_KEYS) {
                throw Problem.limitReached("There can be at most " + MAX_KEYS + " agreements", "key")
                        .exception();
            }
            int version = (int) tx.count("SELECT FROM agreements WHERE key = ?", name) + 1;
            Agreement agreement = new Agreement(
                    Id.next("agr"),
                    name,
                    version,
                    request.title(),
                    request.url(),
                    requireNonNullElse(request.required(), true),
                    Times.now());
            tx.insert("agreements", List.of(agreement));
            tx.publish(new TermsNoted(name, version, agreement.required(), null));
            return agreement;
        });
    }

    @GET
    @Path("/agreements")
    @Operation(operationId = "listAgreements", summary = "List every version of every agreement")
    public Page<Agreement> list(@RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        Listing listing = new Listing("SELECT * FROM agreements", "id", cursor, limit);
        return database.call(tx -> listing.read(tx, Agreement.class, Agreement::id));
    }

    @GET
    @Path("/{id}/agreements")
    @Scoped(Scope.AGREEMENTS_READ)
    @Operation(
            operationId = "listCustomerAgreements",
            summary = "List the current agreements, and when the customer accepted each")
    public Page<CustomerAgreement> current(@RestPath String id) {
        return database.call(tx -> new Page<>(
                Agreements.current(tx, Customers.get(tx, caller.inPath(id)).id()), null));
    }

    /** Accepting one again changes nothing. */
    @POST
    @Path("/{id}/agreements")
    @Scoped(Scope.AGREEMENTS_WRITE)
    @Operation(operationId = "acceptAgreements", summary = "Accept current agreements")
    public Page<CustomerAgreement> accept(@RestPath String id, @NotNull @Valid Acceptance request) {
        List<String> ids = request.agreementIds().stream()
                .map(given -> Params.id("agreementIds", given, "agr"))
                .toList();
        return database.call(tx -> {
            CustomerId customer = Customers.get(tx, caller.inPath(id)).id();
            List<String> current = Agreements.current(tx, customer).stream()
                    .map(one -> one.agreement().id())
                    .toList();
            if (!current.containsAll(ids)) {
                throw Problem.invalidField("agreementIds", "must be of current versions: " + String.join(", ", current))
                        .exception();
            }
            tx.insertNew(
                    "acceptances",
                    ids.stream()
                            .map(one -> new Accepted(customer, one, caller.name(), Times.now()))
                            .toList());
            List<CustomerAgreement> now = Agreements.current(tx, customer);
            now.stream()
                    .map(CustomerAgreement::agreement)
                    .filter(one -> ids.contains(one.id()))
                    .forEach(one -> tx.publish(new TermsNoted(one.key(), one.version(), one.required(), customer)));
            return new Page<>(now, null);
        });
    }
}

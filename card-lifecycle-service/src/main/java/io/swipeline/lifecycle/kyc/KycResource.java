package io.swipeline.lifecycle.kyc;

import inet.ipaddr.IPAddressString;
import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.lifecycle.issuing.Applicant;
import io.swipeline.lifecycle.issuing.Issuers;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Idempotency;
import io.swipeline.platform.api.Scoped;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.changes.PendingChange;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.errands.Runner;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.KycStatus;
import io.swipeline.platform.values.Scope;
import io.swipeline.platform.values.Times;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/customers")
public class KycResource {

    private final Database database;
    private final Idempotency idempotency;
    private final Caller caller;
    private final Issuers issuers;
    private final Vault vault;
    private final Runner runner;
    private final AddressChange addressChange;

    public record KycValues(
            List<Applicant.Occupation> occupation,
            List<Applicant.Salary> annualSalary,
            List<Applicant.Purpose> accountPurpose,
            List<Applicant.Volume> expectedMonthlyVolume) {}

    /** {@code reason} is the issuer's, and {@code completionUrl} is where it wants the customer to go on. */
    public record Kyc(
            KycStatus status,
            @Nullable String reason,
            @Nullable String completionUrl,
            @Nullable String issuer,
            @Nullable String issuerUserId,
            @Nullable String firstName,
            @Nullable String lastName,
            @Nullable Address address,
            @Nullable Instant submittedAt) {

        static Kyc of(KycStatus status, Application sent) {
            return new Kyc(
                    status,
                    sent.reason(),
                    sent.completionUrl(),
                    sent.issuer(),
                    sent.issuerUserId(),
                    sent.firstName(),
                    sent.lastName(),
                    sent.address(),
                    sent.submittedAt());
        }
    }

    private record Move(CustomerId customerId, Address address) {}

    KycResource(
            Database database,
            Idempotency idempotency,
            Caller caller,
            Issuers issuers,
            Vault vault,
            Runner runner,
            AddressChange addressChange) {
        this.database = database;
        this.idempotency = idempotency;
        this.caller = caller;
        this.issuers = issuers;
        this.vault = vault;
        this.runner = runner;
        this.addressChange = addressChange;
    }

    @GET
    @Path("/kyc-values")
    @Scoped(Scope.KYC_READ)
    @Operation(operationId = "getKycValues", summary = "List the values that an application can have")
    public KycValues values() {
        return new KycValues(
                List.of(Applicant.Occupation.values()),
                List.of(Applicant.Salary.values()),
                List.of(Applicant.Purpose.values()),
                List.of(Applicant.Volume.values()));
    }

    @POST
    @Path("/{id}/kyc")
    @ResponseStatus(201)
    @Scoped(Scope.KYC_WRITE)
    @Operation(operationId = "applyForKyc", summary = "Send a customer's application to the issuer")
    public Kyc apply(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String id,
            @NotNull @Valid Applicant applicant) {
        CustomerId customer = caller.inPath(id);
        check(applicant);
        Subject digest = new Subject(vault.digest(customer + Json.write(applicant)));
        idempotency.once(
                key,
                "POST /v1/customers/kyc",
                digest,
                Subject.class,
                tx -> submit(tx, Customers.lock(tx, customer), applicant));
        runner.await(Applications.ERRAND, customer);
        return get(id);
    }

    @GET
    @Path("/{id}/kyc")
    @Scoped(Scope.KYC_READ)
    @Operation(operationId = "getKyc", summary = "Read where a customer's application stands")
    public Kyc get(@RestPath String id) {
        return database.read(tx -> {
            Customer customer = Customers.get(tx, caller.inPath(id));
            return Applications.find(tx, customer.id())
                    .map(sent -> Kyc.of(customer.kycStatus(), sent))
                    .orElse(new Kyc(customer.kycStatus(), null, null, null, null, null, null, null, null));
        });
    }

    @POST
    @Path("/{id}/address")
    @ResponseStatus(202)
    @Scoped(Scope.KYC_WRITE)
    @Operation(operationId = "changeAddress", summary = "Change a customer's address, once they confirm it")
    public PendingChange move(
            @RestHeader(Idempotency.HEADER) @Nullable String key,
            @RestPath String id,
            @NotNull @Valid Address address) {
        Move move = new Move(caller.inPath(id), address);
        return idempotency.once(
                key,
                "POST /v1/customers/address",
                move,
                PendingChange.class,
                tx -> addressChange.request(tx, move.customerId(), address));
    }

    private Subject submit(Tx tx, Customer customer, Applicant applicant) {
        if (customer.kycStatus() != KycStatus.NOT_STARTED && customer.kycStatus() != KycStatus.NEEDS_INFORMATION) {
            throw Problem.wrongStatus("application", customer.kycStatus(), "it cannot be sent again")
                    .exception();
        }
        Optional<Application> earlier = Applications.find(tx, customer.id());
        // What the issuer has on file stands until it has taken the new application.
        Optional<Application> known = earlier.filter(sent -> sent.issuerUserId() != null);
        Application application = new Application(
                customer.id(),
                earlier.map(Application::issuer)
                        .orElseGet(() -> issuers.current().name()),
                earlier.map(Application::issuerUserId).orElse(null),
                Id.next("kyc"),
                known.map(Application::firstName).orElse(applicant.firstName()),
                known.map(Application::lastName).orElse(applicant.lastName()),
                known.map(Application::address).orElse(applicant.address()),
                vault.seal(Json.write(applicant)),
                false,
                null,
                null,
                Times.now());
        tx.save("kyc_applications", "customer_id", List.of(application));
        Customers.set(tx, customer.id(), "kyc_status", KycStatus.PENDING);
        Errands.schedule(tx, Applications.ERRAND, customer.id());
        return new Subject(application.attemptId());
    }

    private static void check(Applicant applicant) {
        Applicant.checkAge("birthDate", applicant.birthDate());
        if (!applicant.ipAddress().matches("\\d+(\\.\\d+){3}|[\\p{XDigit}.]*:[\\p{XDigit}:.]+")
                || !new IPAddressString(applicant.ipAddress()).isValid()) {
            throw Problem.invalidField("ipAddress", "must be an IPv4 or IPv6 address")
                    .exception();
        }
    }
}

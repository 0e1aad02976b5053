package io.swipeline.lifecycle.checks;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.businesses.LegalForms;
import io.swipeline.platform.api.Page;
import io.swipeline.platform.api.Params;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Country;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/businesses/register")
public class RegisterResource {
    private final Register register;

    RegisterResource(Register register) {
        this.register = register;
    }

    @GET
    @Operation(
            operationId = "searchRegister",
            summary = "Find up to 50 companies by name in a country's commercial register")
    public Page<Register.RegisterEntry> search(@RestQuery @Nullable String country, @RestQuery @Nullable String name) {
        return new Page<>(register.search(country(country), required("name", name)), null);
    }

    @GET
    @Path("/entry")
    @Operation(operationId = "getRegisterEntry", summary = "Read what a commercial register has on a company")
    public Register.RegisterEntry entry(
            @RestQuery @Nullable String country,
            @RestQuery @Nullable String registrationNumber,
            @RestQuery @Nullable String registrationIssuer) {
        Country where = country(country);
        String number = required("registrationNumber", registrationNumber);
        return register.find(
                        where.value().equals("DE")
                                ? new Register.Registration(
                                        where,
                                        LegalForms.germanNumber("registrationNumber", number),
                                        LegalForms.germanCourt("registrationIssuer", registrationIssuer))
                                : new Register.Registration(where, number, null))
                .orElseThrow(Problem.notFound("company in the register")::exception);
    }

    private static Country country(@Nullable String given) {
        return Params.required("country", requireNonNullElse(given, ""), Country::new);
    }

    private static String required(String name, @Nullable String given) {
        return Params.text(name, given).orElseThrow(Problem.invalidField(name, "is required")::exception);
    }
}

package io.swipeline.sandbox.cardholders;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.events.IdentificationChanged;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.sandbox.chain.Wallet;
import io.swipeline.sandbox.checks.IdentityStandIn;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.infrastructure.Anvil;
import io.swipeline.sandbox.processes.Parallel;
import io.swipeline.sandbox.processes.Waiting;
import io.swipeline.sandbox.state.Credentials;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a company through its onboarding, as a program's app and its reviewer would. */
public record Companies(Cardholders cardholders, Anvil anvil, IdentityStandIn identity, Http api, Http admin) {
    public static final byte[] PDF = "%PDF-1.4\n%%EOF\n".getBytes(UTF_8);
    private static final int FULLY_IDENTIFIED = 6;
    private static final Duration PATIENCE = Duration.ofSeconds(45);
    private static final Address ADDRESS = new Address("Hafenweg 1", "Köln", "NW", "50667", "DE");

    /** A person who is a customer too, with a verified mobile number. */
    public record Member(String personId, CustomerId customerId, String walletKey) {}

    /** The first of its members represents it, owns it and is authorized. All are employees. */
    public record Company(BusinessId businessId, List<Member> members) {}

    private record Address(String line1, String city, String region, String postalCode, String country) {}

    private record Profile(
            String taxCountry,
            String sector,
            String legalForm,
            String naceCode,
            LocalDate foundedOn,
            String purpose,
            String crsCompanyType,
            String registrationNumber,
            String registrationIssuer,
            boolean taxConfirmed,
            Instant termsSignedAt,
            Instant dataTermsSignedAt,
            boolean fatcaRelevant,
            Instant fatcaConfirmedAt) {}

    private record NewBusiness(String name, Address address, Profile profile) {}

    private record Details(
            String salutation,
            String firstName,
            String lastName,
            LocalDate birthDate,
            String birthCity,
            String birthCountry,
            String nationality,
            Address address,
            String email,
            String mobileNumber,
            boolean fatcaRelevant,
            Instant fatcaConfirmedAt,
            Instant termsSignedAt,
            Instant dataTermsSignedAt) {}

    private record NewPerson(@Nullable CustomerId customerId, Details details) {}

    private record Representative(String personId, String representation) {}

    private record Representatives(List<Representative> representatives) {}

    private record Shareholder(String personId, int percent) {}

    private record Shareholders(List<Shareholder> shareholders) {}

    private record Method(String method) {}

    private record Language(String language) {}

    private record Review(String status) {}

    private record Mobile(String number) {}

    private record Proof(String code) {}

    public static Record business(String name) {
        Instant then = justNow();
        return new NewBusiness(
                name,
                ADDRESS,
                new Profile(
                        "DE",
                        "other_companies",
                        "gmbh",
                        "62.01",
                        LocalDate.of(2012, 5, 9),
                        "Software",
                        "nfe_active_other",
                        "HRB 12345",
                        "Amtsgericht Köln",
                        true,
                        then,
                        then,
                        false,
                        then));
    }

    public static Record person(String lastName, @Nullable CustomerId customer) {
        Instant then = justNow();
        return new NewPerson(
                customer,
                new Details(
                        "mx",
                        "Sandbox",
                        lastName,
                        LocalDate.of(1990, 1, 31),
                        "Bonn",
                        "DE",
                        "DE",
                        ADDRESS,
                        "person@example.com",
                        "+4915112345678",
                        false,
                        then,
                        then,
                        then));
    }

    /** One that lacks only its tax numbers, which it has 90 days for. */
    public Company onboard(String name) {
        BusinessId business = new BusinessId(
                api.post("/v1/businesses", business(name)).expect(201).get("id").asText());
        String path = "/v1/businesses/" + business;
        List<Member> members = Parallel.map(
                FULLY_IDENTIFIED,
                IntStream.range(0, FULLY_IDENTIFIED).boxed().toList(),
                n -> hire(business, "Person " + (char) ('A' + n), "full"));
        String boss = members.get(0).personId();
        api.put(path + "/representatives", new Representatives(List.of(new Representative(boss, "alone"))))
                .expect(200);
        api.put(path + "/shareholders", new Shareholders(List.of(new Shareholder(boss, 100))))
                .expect(200);
        api.send("PUT", path + "/authorized-persons/" + boss, new byte[0]).expect(200);
        api.send("POST", path + "/documents?type=b2b_mandate", PDF).expect(201);
        String identification = path + "/identifications/"
                + api.post(path + "/identifications", new Language("en"))
                        .expect(201)
                        .get("id")
                        .asText();
        Waiting.until(
                "the register to answer",
                PATIENCE,
                () -> api.get(identification)
                        .expect(200)
                        .get("registerAnswered")
                        .asBoolean());
        admin.post(identification + "/review", new Review("successful")).expect(200);
        Waiting.until(
                "every check to be green",
                PATIENCE,
                () -> api.get(path + "/onboarding").expect(200).findValuesAsText("neededFor").stream()
                        .allMatch("spending"::equals));
        return new Company(business, members);
    }

    /** Makes an employee, and has them pass an identification by that method. */
    public Member hire(BusinessId business, String lastName, String method) {
        Member member = enter(business, lastName);
        String path = "/v1/businesses/" + business;
        api.send("PUT", path + "/employees/" + member.personId(), new byte[0]).expect(200);
        String attempts = path + "/people/" + member.personId() + "/identifications";
        api.post(attempts, new Method(method)).expect(201);
        finish(attempts, IdentificationChanged.Status.SUCCESSFUL, "DE");
        return member;
    }

    public Member enter(BusinessId business, String lastName) {
        String key = Credentials.privateKey();
        CustomerId customer = cardholders
                .enrol(new Wallet(anvil, key).address(), FundingMode.DRAW_FIRST)
                .id();
        String number = "+49151" + ThreadLocalRandom.current().nextInt(1_000_000, 10_000_000) + "1";
        String challenge = api.post("/v1/customers/" + customer + "/mobile-number", new Mobile(number))
                .expect(202)
                .get("id")
                .asText();
        api.post(
                        "/v1/confirmations/" + challenge + "/proof",
                        new Proof(api.get("/sandbox/sms?to=" + number)
                                .expect(200)
                                .at("/data/0/body")
                                .asText()
                                .substring(0, 6)))
                .expect(200);
        return new Member(
                api.post("/v1/businesses/" + business + "/people", person(lastName, customer))
                        .expect(201)
                        .get("id")
                        .asText(),
                customer,
                key);
    }

    /** Plays the call of the latest identification in that list, and waits until it has been heard of. */
    public void finish(String attempts, IdentificationChanged.Status status, String documentCountry) {
        Supplier<JsonNode> latest = () -> api.get(attempts).expect(200).at("/data/0");
        Waiting.until(
                "the identification to start", PATIENCE, () -> latest.get().hasNonNull("url"));
        identity.finish(latest.get().get("id").asText(), status, new Country(documentCountry));
        Waiting.until(
                "the identification to end",
                PATIENCE,
                () -> latest.get().get("status").asText().equals(Json.name(status)));
    }

    private static Instant justNow() {
        return Instant.now().minusSeconds(60).truncatedTo(ChronoUnit.SECONDS);
    }
}

package io.swipeline.sandbox.cardholders;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.sandbox.client.Http;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.processes.Waiting;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;

/** Takes a customer through KYC and the agreements to a card that Rain's stand-in issues. */
public record Onboarding(Http api) {

    private record Address(String line1, String city, String region, String postalCode, String country) {}

    private record Application(
            String firstName,
            String lastName,
            String birthDate,
            String nationalId,
            String countryOfIssue,
            String email,
            Address address,
            String ipAddress,
            String occupation,
            String annualSalary,
            String accountPurpose,
            String expectedMonthlyVolume,
            boolean termsAccepted) {}

    private record Agreement(String key, String title, String url) {}

    private record Acceptance(List<String> agreementIds) {}

    private record NewCard(CustomerId customerId) {}

    /** One that is complete. The stand-in passes it if the last name contains "approved". */
    public static Record application(String firstName, String lastName) {
        return new Application(
                firstName,
                lastName,
                "1990-01-31",
                "123456789",
                "US",
                "holder@example.com",
                new Address("1 Main Street", "Springfield", "IL", "62701", "US"),
                "203.0.113.7",
                "software",
                "from_50k_to_100k",
                "everyday_spending",
                "under_1k",
                true);
    }

    /** Gives a new sandbox something to accept. */
    public void publishTerms() {
        String route = "/v1/customers/agreements";
        if (api.get(route).expect(200).get("data").isEmpty()) {
            api.post(route, new Agreement("cardholder-terms", "Cardholder terms", "https://example.com/terms"))
                    .expect(201);
        }
    }

    public void approve(CustomerId customer) {
        String kyc = "/v1/customers/" + customer + "/kyc";
        once(api.post(kyc, application("Sandbox", "Approved")), kyc, "approved");
        acceptAgreements(customer);
    }

    public void acceptAgreements(CustomerId customer) {
        String route = "/v1/customers/" + customer + "/agreements";
        api.post(route, new Acceptance(api.get(route).expect(200).findValuesAsText("id")))
                .expect(200);
    }

    /** Returns a virtual card that is active. */
    public JsonNode issue(CustomerId customer) {
        Reply card = api.post("/v1/cards", new NewCard(customer));
        return once(card, "/v1/cards/" + card.expect(201).get("id").asText(), "active");
    }

    private JsonNode once(Reply created, String route, String status) {
        Predicate<JsonNode> ready = found -> found.path("status").asText().equals(status);
        if (ready.test(created.expect(201))) {
            return created.json();
        }
        Waiting.until(
                route + " to be " + status,
                Duration.ofSeconds(45),
                () -> ready.test(api.get(route).json()));
        return api.get(route).expect(200);
    }
}

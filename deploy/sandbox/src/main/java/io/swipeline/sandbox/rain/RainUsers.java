package io.swipeline.sandbox.rain;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.WalletAddress;
import io.swipeline.sandbox.state.Shelf;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applications and their users. As in Rain's own sandbox, a last name that contains "approved" passes at once. */
public final class RainUsers {

    private static final String APPROVED = "approved";

    private final Shelf<User> users;
    private final RainWebhooks webhooks;

    public record User(
            String id,
            @JsonProperty("isActive") boolean active,
            String firstName,
            String lastName,
            WalletAddress walletAddress,
            JsonNode address,
            String applicationStatus,
            String applicationReason,
            @Nullable Link applicationCompletionLink) {

        User with(JsonNode newAddress, String status, String reason) {
            Link link = status.equals("needsVerification")
                    ? new Link("https://kyc.example.com/verify", Map.of("userId", id))
                    : null;
            return new User(id, active, firstName, lastName, walletAddress, newAddress, status, reason, link);
        }
    }

    public record Link(String url, Map<String, String> params) {}

    RainUsers(Shelf<User> users, RainWebhooks webhooks) {
        this.users = users;
        this.webhooks = webhooks;
    }

    public User get(String id) {
        return users.get(id);
    }

    /** {@code status} is in Rain's spelling. Without {@code notify}, only polling finds it out. */
    public synchronized User decide(String id, String status, String reason, boolean notify) {
        User user = users.put(id, get(id).with(get(id).address(), status, reason));
        if (notify) {
            webhooks.updated("user", user);
        }
        return user;
    }

    User apply(JsonNode application) {
        Call.require(application, "email", "walletAddress");
        return review(
                Shelf.newId(),
                new WalletAddress(application.get("walletAddress").asText()),
                application);
    }

    synchronized User reapply(String id, JsonNode application) {
        return review(id, get(id).walletAddress(), application);
    }

    synchronized User move(String id, JsonNode change) {
        Call.requireAddress(change, "address");
        User user = get(id);
        return users.put(id, user.with(change.get("address"), user.applicationStatus(), user.applicationReason()));
    }

    boolean isApproved(String id) {
        return get(id).applicationStatus().equals(APPROVED);
    }

    private User review(String id, WalletAddress wallet, JsonNode application) {
        Call.require(application, "firstName", "lastName", "birthDate", "nationalId", "countryOfIssue", "ipAddress");
        Call.require(application, "occupation", "annualSalary", "accountPurpose", "expectedMonthlyVolume");
        Call.requireAddress(application, "address");
        if (!application.path("isTermsOfServiceAccepted").asBoolean()) {
            throw new RainError(400, "isTermsOfServiceAccepted must be true");
        }
        String lastName = application.get("lastName").asText();
        String status = lastName.toLowerCase(Locale.ROOT).contains(APPROVED) ? APPROVED : "pending";
        return users.put(
                id,
                new User(
                        id,
                        true,
                        application.get("firstName").asText(),
                        lastName,
                        wallet,
                        application.get("address"),
                        status,
                        "",
                        null));
    }
}

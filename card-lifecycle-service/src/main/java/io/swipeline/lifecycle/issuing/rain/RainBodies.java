package io.swipeline.lifecycle.issuing.rain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.lifecycle.issuing.Applicant;
import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.platform.events.internal.CardNotice.State;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.values.CardType;
import io.swipeline.platform.values.Country;
import io.swipeline.platform.values.KycStatus;
import io.swipeline.platform.values.WalletAddress;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rain's JSON, and what it means in our terms. */
final class RainBodies {

    static final Map<State, String> STATES = Map.of(
            State.INACTIVE, "notActivated", State.ACTIVE, "active", State.LOCKED, "locked", State.CLOSED, "canceled");

    private RainBodies() {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Place(
            String line1,
            @Nullable String line2,
            String city,
            String region,
            String postalCode,
            String countryCode,
            @Nullable String phoneNumber,
            @Nullable String method) {

        static Place of(Address address) {
            return of(address, null, null);
        }

        static Place of(CardIssuer.Shipping shipping) {
            boolean domestic = shipping.address().country().value().equals("US");
            return of(
                    shipping.address(),
                    shipping.phoneNumber().substring(1),
                    !domestic ? "international" : shipping.express() ? "express" : "standard");
        }

        private static Place of(Address at, @Nullable String phoneNumber, @Nullable String method) {
            return new Place(
                    at.line1(),
                    at.line2(),
                    at.city(),
                    at.region(),
                    at.postalCode(),
                    at.country().value(),
                    phoneNumber,
                    method);
        }
    }

    /** A change to an application has no {@code email} and no {@code walletAddress}. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Application(
            String firstName,
            String lastName,
            LocalDate birthDate,
            String nationalId,
            Country countryOfIssue,
            @Nullable String email,
            Place address,
            String ipAddress,
            String occupation,
            String annualSalary,
            String accountPurpose,
            String expectedMonthlyVolume,
            @JsonProperty("isTermsOfServiceAccepted") boolean termsAccepted,
            @Nullable WalletAddress walletAddress) {

        static Application of(Applicant who, @Nullable WalletAddress wallet) {
            return new Application(
                    who.firstName(),
                    who.lastName(),
                    who.birthDate(),
                    who.nationalId(),
                    who.countryOfIssue(),
                    wallet == null ? null : who.email(),
                    Place.of(who.address()),
                    who.ipAddress(),
                    Json.name(who.occupation()),
                    Json.name(who.annualSalary()),
                    Json.name(who.accountPurpose()),
                    Json.name(who.expectedMonthlyVolume()),
                    who.termsAccepted(),
                    wallet);
        }
    }

    record AddressChange(Place address) {}

    record Link(String url, @Nullable Map<String, String> params) {

        String whole() {
            return params == null || params.isEmpty()
                    ? url
                    : params.entrySet().stream()
                            .map(param -> Party.escape(param.getKey()) + "=" + Party.escape(param.getValue()))
                            .collect(Collectors.joining("&", url + (url.contains("?") ? "&" : "?"), ""));
        }
    }

    record User(
            String id,
            @Nullable Boolean isActive,
            @Nullable String applicationStatus,
            @Nullable String applicationReason,
            @Nullable Link applicationCompletionLink,
            @Nullable Link applicationExternalVerificationLink) {

        CardIssuer.User translated() {
            KycStatus status = switch (requireNonNullElse(applicationStatus, "")) {
                case "approved", "exempt" -> Boolean.FALSE.equals(isActive) ? KycStatus.LOCKED : KycStatus.APPROVED;
                case "needsInformation" -> KycStatus.NEEDS_INFORMATION;
                case "needsVerification", "notStarted" -> KycStatus.NEEDS_VERIFICATION;
                case "manualReview" -> KycStatus.MANUAL_REVIEW;
                case "denied" -> KycStatus.DENIED;
                case "locked" -> KycStatus.LOCKED;
                case "canceled" -> KycStatus.CANCELED;
                default -> KycStatus.PENDING;
            };
            Link link =
                    applicationCompletionLink == null ? applicationExternalVerificationLink : applicationCompletionLink;
            return new CardIssuer.User(
                    requireNonNull(id),
                    status,
                    applicationReason == null || applicationReason.isBlank() ? null : applicationReason,
                    link == null ? null : link.whole());
        }
    }

    record Contract(
            String id,
            long chainId,
            @Nullable WalletAddress depositAddress,
            WalletAddress proxyAddress,
            @Nullable WalletAddress controllerAddress,
            int contractVersion) {

        CardIssuer.DepositContract translated() {
            return new CardIssuer.DepositContract(
                    id,
                    chainId,
                    requireNonNullElse(depositAddress, proxyAddress),
                    proxyAddress,
                    controllerAddress,
                    contractVersion >= 2 ? CardIssuer.CallPath.COORDINATOR_V2 : CardIssuer.CallPath.CONTROLLER_V1);
        }
    }

    record Configuration(String displayName) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record NewCard(
            CardType type,
            @Nullable String status,
            Configuration configuration,
            @Nullable Place shipping) {

        static NewCard of(CardIssuer.Order order) {
            CardIssuer.Shipping shipping = order.shipping();
            Configuration named = new Configuration(order.name());
            return shipping == null
                    ? new NewCard(CardType.VIRTUAL, STATES.get(State.ACTIVE), named, null)
                    : new NewCard(CardType.PHYSICAL, STATES.get(State.INACTIVE), named, Place.of(shipping));
        }
    }

    record Card(
            String id,
            CardType type,
            String status,
            String last4,
            int expirationMonth,
            int expirationYear,
            @Nullable List<String> tokenWallets) {

        /** A status that we do not know counts as a lock. */
        CardIssuer.Issued translated() {
            State state = STATES.entrySet().stream()
                    .filter(known -> known.getValue().equals(status))
                    .map(Map.Entry::getKey)
                    .findAny()
                    .orElse(State.LOCKED);
            return new CardIssuer.Issued(
                    requireNonNull(id),
                    type,
                    state,
                    last4,
                    YearMonth.of(2000 + expirationYear % 100, expirationMonth),
                    Stream.ofNullable(tokenWallets)
                            .flatMap(List::stream)
                            .map(name -> name.toLowerCase(Locale.ROOT))
                            .toList());
        }
    }

    record StatusChange(String status) {}

    record Secrets(RainSession.Sealed encryptedPan, RainSession.Sealed encryptedCvc) {}

    record Pin(RainSession.Sealed encryptedPin) {}

    record Failure(@Nullable String message) {}
}

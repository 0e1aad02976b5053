package io.swipeline.lifecycle.issuing.rain;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.lifecycle.issuing.Applicant;
import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.lifecycle.issuing.Refusal;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.WalletAddress;
import jakarta.inject.Singleton;
import java.net.http.HttpRequest;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

@Startup
@Singleton
class RainClient implements CardIssuer {

    private static final int PAGE = 100;
    private static final int MAX_PAGES = 100;

    private final RainApiSettings settings;
    private final Party rain;
    private final Optional<PublicKey> publicKey;

    RainClient(RainApiSettings settings) {
        this.settings = settings;
        this.rain = new Party("Rain", settings.url(), settings.timeout());
        this.publicKey = settings.publicKey().map(RainSession::publicKey);
        publicKey.ifPresent(key -> new RainSession().id(key, settings.oaepHash()));
    }

    @Override
    public String name() {
        return "rain";
    }

    @Override
    public Optional<String> missingSetting() {
        return settings.apiKey().isPresent() ? Optional.empty() : Optional.of("swipeline.rain.api-key");
    }

    @Override
    public User createUser(String idempotencyKey, WalletAddress wallet, Applicant applicant) {
        return read(
                        with(
                                "POST",
                                at("applications", "user").header("Idempotency-Key", idempotencyKey),
                                RainBodies.Application.of(applicant, wallet)),
                        RainBodies.User.class)
                .translated();
    }

    @Override
    public User reapply(String userId, Applicant applicant) {
        return read(
                        with("PATCH", at("applications", "user", userId), RainBodies.Application.of(applicant, null)),
                        RainBodies.User.class)
                .translated();
    }

    @Override
    public User user(String userId) {
        return read(rain.send(at("users", userId).build()), RainBodies.User.class)
                .translated();
    }

    @Override
    public void changeAddress(String userId, Address address) {
        accepted(with("PATCH", at("users", userId), new RainBodies.AddressChange(RainBodies.Place.of(address))));
    }

    @Override
    public Optional<DepositContract> depositContract(String userId, long chainId) {
        return Stream.of(read(rain.send(at("users", userId, "contracts").build()), RainBodies.Contract[].class))
                .filter(contract -> contract.chainId() == chainId)
                .map(RainBodies.Contract::translated)
                .findFirst();
    }

    @Override
    public Signing signWithdrawal(String userId, Payout payout) {
        String path =
                "/users/%s/signatures/withdrawals?token=%s&amount=%d&adminAddress=%s&recipientAddress=%s&chainId=%d"
                        .formatted(
                                Party.escape(userId),
                                payout.token(),
                                payout.cents(),
                                payout.admin(),
                                payout.recipient(),
                                payout.chainId());
        return read(rain.send(request(path).build()), RainSignature.class)
                .translated()
                .orElseThrow(() -> rain.unavailable("gave a signature without its parameters"));
    }

    @Override
    public Issued issueCard(String idempotencyKey, String userId, CardIssuer.Order order) {
        return read(
                        with(
                                "POST",
                                at("users", userId, "cards").header("Idempotency-Key", idempotencyKey),
                                RainBodies.NewCard.of(order)),
                        RainBodies.Card.class)
                .translated();
    }

    @Override
    public List<Issued> cardsOf(String userId) {
        List<Issued> cards = new ArrayList<>();
        for (int page = 0; page < MAX_PAGES; page++) {
            String cursor = cards.isEmpty()
                    ? ""
                    : "&cursor=" + Party.escape(cards.get(cards.size() - 1).id());
            RainBodies.Card[] some = read(
                    rain.send(request("/cards?limit=" + PAGE + "&userId=" + Party.escape(userId) + cursor)
                            .build()),
                    RainBodies.Card[].class);
            Stream.of(some).map(RainBodies.Card::translated).forEach(cards::add);
            if (some.length < PAGE) {
                return cards;
            }
        }
        throw rain.unavailable("lists over " + MAX_PAGES * PAGE + " cards for one user");
    }

    @Override
    public Optional<Issued> card(String cardId) {
        Party.Answer answer = rain.send(at("cards", cardId).build());
        return answer.status() == 404
                ? Optional.empty()
                : Optional.of(read(answer, RainBodies.Card.class).translated());
    }

    @Override
    public void setState(String cardId, CardNotice.State state) {
        accepted(with(
                "PATCH",
                at("cards", cardId),
                new RainBodies.StatusChange(requireNonNull(RainBodies.STATES.get(state)))));
    }

    @Override
    public Numbers numbers(String cardId) {
        RainSession session = new RainSession();
        RainBodies.Secrets secrets =
                read(rain.send(secret(session, cardId, "secrets").build()), RainBodies.Secrets.class);
        return new Numbers(session.open(secrets.encryptedPan()), session.open(secrets.encryptedCvc()));
    }

    /** Only an error's message says that a card has no PIN. */
    @Override
    public Optional<String> pin(String cardId) {
        RainSession session = new RainSession();
        Party.Answer answer = rain.send(secret(session, cardId, "pin").build());
        return answer.isRefusal() && answer.body().contains("does not have PIN set")
                ? Optional.empty()
                : Optional.of(session.openPin(read(answer, RainBodies.Pin.class).encryptedPin()));
    }

    @Override
    public void setPin(String cardId, String pin) {
        RainSession session = new RainSession();
        accepted(with("PUT", secret(session, cardId, "pin"), new RainBodies.Pin(session.sealPin(pin))));
    }

    private HttpRequest.Builder secret(RainSession session, String cardId, String part) {
        PublicKey key =
                publicKey.orElseThrow(Problem.notConfigured("A card's secret", "swipeline.rain.public-key")::exception);
        return at("cards", cardId, part).header("SessionId", session.id(key, settings.oaepHash()));
    }

    private HttpRequest.Builder at(String... segments) {
        return request(Stream.of(segments).map(Party::escape).collect(Collectors.joining("/", "/", "")));
    }

    private HttpRequest.Builder request(String path) {
        return rain.request("/issuing" + path)
                .header("Api-Key", settings.apiKey().orElseThrow().strip());
    }

    private Party.Answer with(String method, HttpRequest.Builder request, Record body) {
        return rain.send(Party.withJson(request, method, body));
    }

    private <T> T read(Party.Answer answer, Class<T> type) {
        return rain.read(accepted(answer), type);
    }

    /** An error that is not in Rain's own shape comes from something in between, and settles nothing. */
    private Party.Answer accepted(Party.Answer answer) {
        if (answer.isRefusal()) {
            throw new Refusal(Party.tidy(requireNonNullElse(
                    rain.read(answer, RainBodies.Failure.class).message(), "status " + answer.status())));
        }
        return answer;
    }
}

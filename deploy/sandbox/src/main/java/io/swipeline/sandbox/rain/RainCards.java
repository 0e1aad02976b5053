package io.swipeline.sandbox.rain;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.secrets.Randoms;
import io.swipeline.sandbox.state.Shelf;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

public final class RainCards {

    private static final List<String> STATUSES = List.of("notActivated", "active", "locked", "canceled");
    private static final int YEARS_VALID = 4;

    private final Shelf<Stored> cards;
    private final RainUsers users;
    private final RainWebhooks webhooks;

    public record Card(
            String id,
            String userId,
            String type,
            String status,
            String last4,
            String expirationMonth,
            String expirationYear,
            List<String> tokenWallets) {

        Card with(String newStatus, List<String> wallets) {
            return new Card(id, userId, type, newStatus, last4, expirationMonth, expirationYear, wallets);
        }
    }

    /** {@code order} is the request that made it. The number is made up, in a range that no network routes. */
    public record Stored(
            Card card,
            JsonNode order,
            String pan,
            String cvc,
            @Nullable String pin) {

        Stored with(Card changed, @Nullable String newPin) {
            return new Stored(changed, order, pan, cvc, newPin);
        }
    }

    RainCards(Shelf<Stored> cards, RainUsers users, RainWebhooks webhooks) {
        this.cards = cards;
        this.users = users;
        this.webhooks = webhooks;
    }

    public Stored get(String id) {
        return cards.get(id);
    }

    public List<Card> page(String userId, String cursor, int limit) {
        return cards.after(cursor)
                .map(Stored::card)
                .filter(card -> userId.isEmpty() || card.userId().equals(userId))
                .limit(limit)
                .toList();
    }

    /** What is empty or null stays as it is. */
    public synchronized Card change(String id, String status, @Nullable List<String> wallets) {
        Stored stored = get(id);
        Card old = stored.card();
        Card card = old.with(status.isEmpty() ? old.status() : status, requireNonNullElse(wallets, old.tokenWallets()));
        if (!STATUSES.contains(card.status())) {
            throw new RainError(400, "status must be one of " + STATUSES);
        } else if (!card.status().equals(old.status())
                && (old.status().equals("canceled") || card.status().equals("notActivated"))) {
            throw new RainError(400, "A card that is " + old.status() + " cannot become " + card.status());
        }
        cards.put(id, stored.with(card, stored.pin()));
        webhooks.updated("card", card);
        return card;
    }

    synchronized Card setPin(String id, String pin) {
        return cards.put(id, get(id).with(get(id).card(), pin)).card();
    }

    Card issue(String userId, JsonNode order) {
        String type = order.path("type").asText();
        if (!users.isApproved(userId)) {
            throw new RainError(403, "User exists, but is not approved");
        } else if (type.equals("physical")) {
            Call.requireAddress(order, "shipping");
            Call.require(order, "shipping/phoneNumber");
        } else if (!type.equals("virtual")) {
            throw new RainError(400, "type must be physical or virtual");
        }
        String pan = withCheckDigit("999900" + Randoms.digits(9));
        YearMonth expiry = YearMonth.now(ZoneOffset.UTC).plusYears(YEARS_VALID);
        Card card = new Card(
                Shelf.newId(),
                userId,
                type,
                order.path("status").asText("active"),
                pan.substring(pan.length() - 4),
                String.valueOf(expiry.getMonthValue()),
                String.valueOf(expiry.getYear()),
                List.of());
        return cards.put(card.id(), new Stored(card, order, pan, Randoms.digits(3), null))
                .card();
    }

    /** Luhn's, for fifteen digits. */
    private static String withCheckDigit(String digits) {
        int sum = IntStream.range(0, digits.length())
                .map(place -> Character.digit(digits.charAt(place), 10) * (place % 2 == 0 ? 2 : 1))
                .map(product -> product / 10 + product % 10)
                .sum();
        return digits + Math.floorMod(-sum, 10);
    }
}

package io.swipeline.lifecycle.cards;

import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Times;
import java.util.List;
import java.util.Optional;

final class Cards {

    private Cards() {}

    static Card link(Tx tx, CustomerId customerId, String issuer, String issuerCardId) {
        Customer owner = Customers.find(tx, customerId)
                .orElseThrow(Problem.invalidField("customerId", "names no customer")::exception);
        Card card = Card.link(owner, issuer, issuerCardId, Times.now());
        if (tx.insertNew("cards", List.of(card)) == 0) {
            throw Problem.of(409, "card_already_linked", "This issuer's card is already linked", "issuerCardId")
                    .exception();
        }
        tx.publish(card.event());
        return card;
    }

    static Card get(Tx tx, CardId id) {
        return existing(tx.find(Card.class, "SELECT * FROM cards WHERE id = ?", id));
    }

    static Card setStatus(Tx tx, CardId id, CardStatus status) {
        Card card = existing(tx.find(Card.class, "SELECT * FROM cards WHERE id = ? FOR UPDATE", id));
        if (card.status() == status) {
            return card;
        }
        Card moved = card.moveTo(status, Times.now()).orElseThrow(() -> {
            String detail =
                    "The card is %s and cannot become %s".formatted(Json.name(card.status()), Json.name(status));
            return Problem.of(409, "invalid_status_change", detail, "status").exception();
        });
        tx.save("cards", "id", List.of(moved));
        tx.publish(moved.event());
        return moved;
    }

    private static Card existing(Optional<Card> card) {
        return card.orElseThrow(Problem.notFound("card")::exception);
    }
}

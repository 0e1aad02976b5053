package io.swipeline.lifecycle.ordering;

import io.swipeline.lifecycle.cards.Actor;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.CardSettings;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.cashaccounts.CashAccounts;
import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.lifecycle.issuing.Issuers;
import io.swipeline.lifecycle.issuing.Refusal;
import io.swipeline.lifecycle.servicing.Mirror;
import io.swipeline.lifecycle.servicing.Shipments;
import io.swipeline.platform.errands.Errand;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CardType;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/**
 * Has the issuer make a customer's cards, one at a time. An attempt whose outcome is unknown is followed by a look at
 * the issuer's own list, where a card that was not there before can only be this one. So none is made twice, or lost.
 */
@Singleton
class OrderErrand implements Errand {

    private static final Logger LOG = Logger.getLogger(OrderErrand.class);

    private final Database database;
    private final Issuers issuers;
    private final Duration activationWait;

    OrderErrand(Database database, Issuers issuers, CardSettings settings) {
        this.database = database;
        this.issuers = issuers;
        this.activationWait = settings.activationWait();
    }

    @Override
    public String kind() {
        return Orders.ERRAND;
    }

    @Override
    public Optional<Instant> run(String customer) {
        for (CardOrder order : database.call(tx ->
                tx.list(CardOrder.class, "SELECT * FROM card_orders WHERE customer_id = ? ORDER BY seq", customer))) {
            Card card = database.call(tx -> Cards.get(tx, order.cardId()));
            CardIssuer issuer = issuers.get(card.issuer());
            try {
                CardIssuer.Issued made = lookFor(issuer, order, card)
                        .orElseGet(() -> issuer.issueCard(card.id().value(), order.issuerUserId(), order.request()));
                copyPin(issuer, order, made);
                finish(order, card, tx -> record(tx, card, made));
            } catch (Refusal refusal) {
                finish(
                        order,
                        card,
                        tx -> Cards.update(
                                tx,
                                card.id(),
                                "status = ?, status_set_by = ?, status_detail = ?",
                                CardStatus.REFUSED,
                                Actor.ISSUER,
                                String.valueOf(refusal.getMessage())));
            }
        }
        return DONE;
    }

    /** Before the first attempt, it notes what is there instead. */
    private Optional<CardIssuer.Issued> lookFor(CardIssuer issuer, CardOrder order, Card card) {
        List<CardIssuer.Issued> theirs = listFor(issuer, order);
        List<String> earlier = order.earlierCards();
        return database.call(tx -> {
            if (earlier == null) {
                tx.run(
                        "UPDATE card_orders SET earlier_cards = ? WHERE card_id = ? AND earlier_cards IS NULL",
                        theirs.stream().map(CardIssuer.Issued::id).toList(),
                        card.id());
                return Optional.empty();
            }
            return theirs.stream()
                    .filter(one -> one.type() == card.type() && !earlier.contains(one.id()))
                    .filter(one -> Cards.find(tx, new IssuerCard(card.issuer(), one.id()))
                            .isEmpty())
                    .findFirst();
        });
    }

    private static List<CardIssuer.Issued> listFor(CardIssuer issuer, CardOrder order) {
        try {
            return issuer.cardsOf(order.issuerUserId());
        } catch (Refusal refusal) {
            // After an attempt the card may exist, so the order must stay open.
            throw order.earlierCards() == null ? refusal : new IllegalStateException(refusal);
        }
    }

    /** The card has been made by now, so a PIN that is refused must not undo the order. */
    private void copyPin(CardIssuer issuer, CardOrder order, CardIssuer.Issued made) {
        try {
            Optional.ofNullable(order.pinFrom())
                    .map(id -> database.call(tx -> Cards.get(tx, id)))
                    .flatMap(old -> issuer.pin(old.idAtIssuer()))
                    .ifPresent(pin -> issuer.setPin(made.id(), pin));
        } catch (Refusal | ProblemException | IllegalStateException e) {
            if (e instanceof ProblemException problem && problem.problem().status() == 503) {
                throw e;
            }
            LOG.warnf("%s did not take the PIN of %s: %s", order.cardId(), order.pinFrom(), e.getMessage());
        }
    }

    private void finish(CardOrder order, Card card, Consumer<Tx> outcome) {
        database.run(tx -> {
            Cards.lock(tx, card);
            if (tx.execute("DELETE FROM card_orders WHERE card_id = ?", card.id()) == 1) {
                outcome.accept(tx);
                Optional.ofNullable(order.pinFrom()).ifPresent(old -> Errands.schedule(tx, Cards.MIRROR, old));
            }
        });
    }

    private void record(Tx tx, Card ordered, CardIssuer.Issued made) {
        Instant now = Times.now();
        boolean physical = ordered.type() == CardType.PHYSICAL;
        Mirror.save(
                tx,
                new Mirror(ordered.id(), physical ? CardNotice.State.INACTIVE : CardNotice.State.ACTIVE, null, now));
        // In silence, so that a virtual card's first event is of it in use.
        tx.run(
                "UPDATE cards SET issuer_card_id = ?, last4 = ?, expiry = ?, activatable_at = ? WHERE id = ?",
                made.id(),
                made.last4(),
                made.expiry(),
                Optional.of(now.plus(activationWait)).filter(any -> physical),
                ordered.id());
        if (physical) {
            Shipments.record(
                    tx,
                    Cards.move(tx, ordered, CardStatus.INACTIVE, ordered.statusSetBy()),
                    new Shipments.Shipment(ShipmentChanged.Status.ORDERED, null, null, now));
        } else {
            Cards.activate(tx, ordered, ordered.statusSetBy());
        }
        CashAccounts.stopCards(tx, ordered.accountId(), ordered.customerId());
    }
}

package io.swipeline.credit.controls;

import io.swipeline.credit.accounts.Accounts;
import io.swipeline.platform.events.CardChanged;
import io.swipeline.platform.events.CardLimit;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Times;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Copies cards, and keeps in step with them the controls that come with a card. */
public final class CardControls {

    private CardControls() {}

    public static void copyCards(Tx tx, List<CardChanged> events) {
        if (events.isEmpty()) {
            return;
        }
        List<CardId> ids = events.stream().map(CardChanged::cardId).toList();
        List<String> activated = tx.column(
                String.class,
                "SELECT id FROM cards WHERE id = ANY (?) AND status NOT IN ('inactive', 'activation_blocked')",
                ids);
        // This locks the cards, so no other copy of these events is between here and the commit.
        Accounts.copyCards(tx, events);
        Set<String> current = new HashSet<>(
                tx.column(String.class, "SELECT id || ' ' || version FROM cards WHERE id = ANY (?)", ids));
        List<CardChanged> newest = events.stream()
                .filter(event -> current.remove(event.cardId() + " " + event.version()))
                .toList();

        List<Control> limits = newest.stream()
                .flatMap(event -> Stream.ofNullable(event.limit()).map(limit -> control(event, limit)))
                .toList();
        tx.run(
                "DELETE FROM controls WHERE scope_id = ANY (?) AND on_card AND id <> ALL (?)",
                newest.stream().map(CardChanged::cardId).toList(),
                limits.stream().map(Control::id).toList());
        tx.insertNew("controls", limits);
        newest.stream()
                .filter(event -> !activated.contains(event.cardId().value()))
                .forEach(event -> inherit(tx, event));
    }

    /** Up to its activation, or a replacement would be a way round the controls of the card that it replaces. */
    private static void inherit(Tx tx, CardChanged card) {
        if (card.replaces() != null) {
            tx.insertNew(
                    "controls",
                    tx
                            .list(
                                    Control.class,
                                    "SELECT * FROM controls WHERE scope_id = ? AND NOT on_card",
                                    card.replaces())
                            .stream()
                            .map(old -> old.copy(
                                    old.id().replaceFirst("(_[^_]+)_.*", "$1")
                                            + card.cardId().value().substring("card".length()),
                                    card.cardId().value(),
                                    old.mode()))
                            .toList());
        }
    }

    private static Control control(CardChanged card, CardLimit limit) {
        return new Control(
                limit.id(),
                Reach.CARD,
                card.cardId().value(),
                card.customerId(),
                List.of(),
                Period.of(limit.frequency()),
                limit.amountCents(),
                null,
                null,
                Control.Mode.ENFORCED,
                limit.origin(),
                true,
                Times.now());
    }
}

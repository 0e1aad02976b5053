package io.swipeline.lifecycle.servicing;

import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.identification.Callbacks;
import io.swipeline.lifecycle.issuing.Issuers;
import io.swipeline.lifecycle.kyc.Applications;
import io.swipeline.lifecycle.threeds.ThreeDs;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.Topic;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.CheckNotice;
import io.swipeline.platform.events.internal.ThreeDsNotice;
import io.swipeline.platform.events.internal.UserNotice;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.messaging.Subscriber;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.store.Tx;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;

/** Takes in issuers' notices about cards and users. One about a card that we do not have changes nothing. */
@Singleton
class NoticeSubscriber implements Subscriber {

    private final Database database;
    private final Issuers issuers;
    private final ThreeDs threeDs;

    NoticeSubscriber(Database database, Issuers issuers, ThreeDs threeDs) {
        this.threeDs = threeDs;
        this.database = database;
        this.issuers = issuers;
    }

    @Override
    public String name() {
        return "card-notices";
    }

    @Override
    public Set<Topic> topics() {
        return Set.of(Topic.CARD_NOTICES);
    }

    /** A transaction each, so that no two customers are ever locked together. */
    @Override
    public void handle(List<Received> batch) {
        for (Received received : batch) {
            database.run(tx -> {
                List<Received> fresh = Inbox.admit(tx, List.of(received));
                Received.only(UserNotice.class, fresh).forEach(notice -> Applications.heardOf(tx, notice));
                Received.only(CheckNotice.class, fresh).forEach(notice -> Callbacks.heardOf(tx, notice));
                Received.only(ThreeDsNotice.class, fresh)
                        .forEach(notice -> Cards.find(tx, notice.card())
                                .ifPresent(card -> threeDs.begin(tx, Cards.lock(tx, card), notice)));
                Received.only(CardNotice.class, fresh)
                        .forEach(notice -> Cards.find(tx, notice.card())
                                .ifPresent(card -> apply(tx, Cards.lock(tx, card), notice)));
            });
        }
    }

    private void apply(Tx tx, Card card, CardNotice notice) {
        CardNotice.Shipment shipment = notice.shipment();
        if (shipment != null) {
            Shipments.record(
                    tx,
                    card,
                    new Shipments.Shipment(
                            shipment.status(), shipment.carrier(), shipment.trackingNumber(), notice.at()));
        }
        if (notice.token() != null) {
            WalletTokens.record(tx, card, notice.token(), notice.at());
        }
        if (issuers.find(card.issuer()).isPresent()) {
            // Notices come late and out of order, so where we can, we ask.
            Errands.schedule(tx, Cards.MIRROR, card.id());
        } else if (notice.state() != null) {
            Mirror.observe(tx, card, notice.state(), notice.at());
        }
    }
}

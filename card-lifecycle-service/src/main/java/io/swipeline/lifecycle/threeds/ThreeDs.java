package io.swipeline.lifecycle.threeds;

import static java.util.Objects.requireNonNullElse;

import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.customers.Customers;
import io.swipeline.platform.changes.PendingChange;
import io.swipeline.platform.changes.SensitiveAction;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.events.ThreeDsChanged;
import io.swipeline.platform.events.internal.ThreeDsNotice;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.CustomerStatus;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Money;
import io.swipeline.platform.values.Times;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Puts an issuer's challenge to the customer, and records their answer. */
@Singleton
public class ThreeDs implements SensitiveAction {

    private static final Duration USUAL_LIFETIME = Duration.ofMinutes(5);
    private static final int MAX_NAME_SHOWN = 40;

    @Override
    public String action() {
        return "three_ds";
    }

    /** Call with the card locked. A challenge that comes again changes nothing. */
    public void begin(Tx tx, Card card, ThreeDsNotice notice) {
        if (tx.exists(
                "SELECT FROM three_ds_challenges WHERE issuer = ? AND issuer_challenge_id = ?",
                card.issuer(),
                notice.issuerChallengeId())) {
            return;
        }
        Instant now = Times.now();
        Instant expiresAt = Collections.min(List.of(
                requireNonNullElse(notice.expiresAt(), now.plus(USUAL_LIFETIME)), now.plus(PendingChange.LIFETIME)));
        String id = Id.next("tds");
        ThreeDsChanged.Status status = !now.isBefore(expiresAt)
                ? ThreeDsChanged.Status.EXPIRED
                : canSpend(tx, card) ? ThreeDsChanged.Status.PENDING : ThreeDsChanged.Status.DECLINED;
        String request = status == ThreeDsChanged.Status.PENDING
                ? PendingChange.request(tx, this, card.customerId(), summary(notice), id, expiresAt)
                        .changeRequestId()
                : null;
        ThreeDsChallenge challenge = new ThreeDsChallenge(
                id,
                card.id(),
                card.issuer(),
                notice.issuerChallengeId(),
                request,
                status,
                notice.amount().amountCents(),
                notice.amount().currency(),
                notice.merchantName(),
                now,
                expiresAt);
        tx.insert("three_ds_challenges", List.of(challenge));
        announce(tx, challenge);
    }

    @Override
    public void run(Tx tx, CustomerId customer, String id) {
        end(
                tx,
                id,
                canSpend(tx, Cards.get(tx, get(tx, id).cardId()))
                        ? ThreeDsChanged.Status.APPROVED
                        : ThreeDsChanged.Status.DECLINED);
    }

    @Override
    public void abandon(Tx tx, CustomerId customer, String id) {
        end(
                tx,
                id,
                Instant.now().isBefore(get(tx, id).expiresAt())
                        ? ThreeDsChanged.Status.DECLINED
                        : ThreeDsChanged.Status.EXPIRED);
    }

    static ThreeDsChallenge get(Tx tx, String id) {
        return tx.find(ThreeDsChallenge.class, "SELECT * FROM three_ds_challenges WHERE id = ?", id)
                .orElseThrow();
    }

    private static void end(Tx tx, String id, ThreeDsChanged.Status status) {
        tx.find(
                        ThreeDsChallenge.class,
                        "UPDATE three_ds_challenges SET status = ? WHERE id = ? AND status = 'pending' RETURNING *",
                        status,
                        id)
                .ifPresent(ended -> announce(tx, ended));
    }

    private static void announce(Tx tx, ThreeDsChallenge challenge) {
        tx.publish(new ThreeDsChanged(
                challenge.id(),
                challenge.cardId(),
                Cards.get(tx, challenge.cardId()).accountId(),
                challenge.issuer(),
                challenge.issuerChallengeId(),
                challenge.changeRequestId(),
                challenge.status()));
        if (challenge.issuer().equals(LithicAnswer.ISSUER)
                && (challenge.status() == ThreeDsChanged.Status.APPROVED
                        || challenge.status() == ThreeDsChanged.Status.DECLINED)) {
            Errands.schedule(tx, LithicAnswer.KIND, challenge.id());
        }
    }

    private static boolean canSpend(Tx tx, Card card) {
        return card.status() == CardStatus.ACTIVE
                && Customers.get(tx, card.customerId()).status() == CustomerStatus.ACTIVE;
    }

    /** The merchant chooses its name, so the amount comes first and the name is cut short. */
    private static String summary(ThreeDsNotice notice) {
        String name = requireNonNullElse(notice.merchantName(), "a merchant")
                .codePoints()
                .limit(MAX_NAME_SHOWN)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        Money amount = notice.amount();
        return "Pay %s %s online to %s"
                .formatted(
                        BigDecimal.valueOf(amount.amountCents(), Money.decimals(amount.currency()))
                                .toPlainString(),
                        amount.currency(),
                        name);
    }
}

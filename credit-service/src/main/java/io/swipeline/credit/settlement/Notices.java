package io.swipeline.credit.settlement;

import io.swipeline.credit.accounts.Card;
import io.swipeline.credit.fraud.FraudCases;
import io.swipeline.credit.purchases.Purchase;
import io.swipeline.credit.purchases.Workspace;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.TransactionStatus;
import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.IssuerNotice;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Adds issuers' notices to their purchases. No limit applies here: we are being told, not asked. */
final class Notices {
    private static final Set<Fact.Kind> WITHOUT_MONEY = EnumSet.of(
            Fact.Kind.DECLINED,
            Fact.Kind.REFUSED,
            Fact.Kind.STEP_REFUSED,
            Fact.Kind.SUSPECTED,
            Fact.Kind.CLOSED,
            Fact.Kind.EXPIRED);

    private record Parked(String issuerKey, IssuerNotice notice) {}

    private record Alias(String issuerKey, CardId cardId) {}

    private Notices() {}

    static void apply(Workspace workspace, FraudCases fraud, List<IssuerNotice> notices) {

        Map<String, Card> cards = workspace
                .accounts()
                .lockCards(notices.stream().map(IssuerNotice::card).toList());
        Map<CardId, List<String>> references = new HashMap<>();
        Set<CardId> mayBeAnonymous = new HashSet<>();
        List<Parked> parked = new ArrayList<>();
        List<Alias> aliases = new ArrayList<>();
        for (IssuerNotice notice : notices) {
            Card card = cards.get(notice.card().key());
            if (card == null) {
                parked.add(new Parked(notice.card().key(), notice));
                continue;
            }
            checkCurrency(notice, workspace.accounts().get(card.accountId()).currency());
            references.computeIfAbsent(card.id(), id -> new ArrayList<>()).addAll(notice.references());
            if (notice.cardAlias() != null) {
                aliases.add(new Alias(notice.cardAlias().key(), card.id()));
            }
            if (notice.requestedHoldCents() != null) {
                mayBeAnonymous.add(card.id());
            }
        }
        workspace.tx().insert("parked_notices", parked);
        // Each takes a share of its card's lock, which a copy of cards takes in this order too.
        aliases.sort(Comparator.comparing(alias -> alias.cardId().value()));
        workspace.tx().insertNew("card_aliases", aliases);
        workspace.load(List.of(), references);
        workspace.loadAnonymous(mayBeAnonymous);
        for (IssuerNotice notice : notices) {
            Card card = cards.get(notice.card().key());
            if (card != null) {
                Instant now = Times.now();
                Purchase purchase = purchaseOf(workspace, card, notice, now);
                Optional<Fact> suspicion = newSuspicion(purchase, notice);
                purchase.learn(notice.references(), notice.facts(), now);
                workspace.changedFor(notice.subject(), purchase);
                workspace.converge(purchase, now);
                suspicion.ifPresent(
                        fact -> fraud.open(workspace.tx(), card, purchase.row(), fact.amountCents(), List.of()));
            }
        }
    }

    /** An issuer also repeats a suspicion that was ours. */
    private static Optional<Fact> newSuspicion(Purchase purchase, IssuerNotice notice) {
        return notice.facts().stream()
                .filter(fact -> fact.kind() == Fact.Kind.SUSPECTED)
                .filter(fact -> purchase.row().facts().stream()
                        .noneMatch(known -> known.fact().equals(fact)))
                .filter(fact -> purchase.decisions().stream()
                        .noneMatch(decision -> decision.outcome().reason() == DeclineReason.FRAUD_SUSPECTED))
                .findAny();
    }

    /** Removes and returns some of the kept notices whose cards have arrived. */
    static List<IssuerNotice> unpark(Tx tx, int limit) {
        return tx.list(Parked.class, """
                DELETE FROM parked_notices WHERE seq = ANY (ARRAY(
                    SELECT seq FROM parked_notices p JOIN cards_by_any_name c USING (issuer_key) JOIN accounts a ON a.id = c.account_id
                    ORDER BY seq LIMIT ? FOR UPDATE OF p SKIP LOCKED))
                RETURNING issuer_key, notice""", limit).stream().map(Parked::notice).toList();
    }

    /** We have no rate to convert by, so such a notice is left to a person, as a dead letter. */
    private static void checkCurrency(IssuerNotice notice, String currency) {
        boolean hasMoney = notice.facts().stream()
                .anyMatch(fact -> !WITHOUT_MONEY.contains(fact.kind()) && fact.amountCents() > 0);
        if (hasMoney && !notice.currency().equals(currency)) {
            throw new IllegalArgumentException(
                    "The notice is in " + notice.currency() + ", and its account is in " + currency);
        }
    }

    private static Purchase purchaseOf(Workspace workspace, Card card, IssuerNotice notice, Instant now) {
        Optional<Purchase> named = workspace.withReferences(card.id(), notice.references(), now);
        Optional<Purchase> anonymous = named.filter(purchase -> wasAskedFor(purchase, notice))
                        .isPresent()
                ? Optional.empty()
                : workspace
                        .onCard(card.id())
                        .filter(purchase -> purchase.row().issuerReferences().isEmpty())
                        .filter(purchase ->
                                purchase.row().merchant().isSameAs(notice.merchant()) && wasAskedFor(purchase, notice))
                        .min(Comparator.comparing(purchase -> wasDeclined(purchase) != declines(notice)));
        if (named.isPresent() && anonymous.isPresent()) {
            return workspace.merge(named.get(), anonymous.get(), now);
        }
        return named.or(() -> anonymous)
                .orElseGet(() -> workspace.open(card, notice.card(), notice.currency(), notice.merchant(), now));
    }

    /** Whether one of the purchase's requests is the one that this notice follows. */
    private static boolean wasAskedFor(Purchase purchase, IssuerNotice notice) {
        Long hold = notice.requestedHoldCents();
        return hold != null
                && purchase.decisions().stream()
                        .anyMatch(decision -> (decision.request().kind() == RequestKind.CREDIT ? -1 : 1)
                                        * decision.approval().amountCents()
                                == hold);
    }

    private static boolean wasDeclined(Purchase purchase) {
        return purchase.row().figures().status() == TransactionStatus.DECLINED;
    }

    private static boolean declines(IssuerNotice notice) {
        return notice.facts().stream().anyMatch(fact -> fact.kind() == Fact.Kind.DECLINED);
    }
}

package io.swipeline.credit.authorization;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Card;
import io.swipeline.credit.controls.Controls;
import io.swipeline.credit.controls.Screening;
import io.swipeline.credit.controls.Swipe;
import io.swipeline.credit.fraud.FraudCases;
import io.swipeline.credit.fraud.FraudRule;
import io.swipeline.credit.fraud.Watch;
import io.swipeline.credit.purchases.Decision;
import io.swipeline.credit.purchases.Outcome;
import io.swipeline.credit.purchases.Purchase;
import io.swipeline.credit.purchases.Workspace;
import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.FundingMode;
import io.swipeline.platform.values.Id;
import io.swipeline.platform.values.Usdc;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides one batch of requests under its accounts' locks. It makes no network call. */
final class Sitting {
    private final Policy policy;
    private final Controls controls;
    private final FraudCases fraud;
    private final boolean mayPostpone;
    private final Map<Ask, Account> postponed = new LinkedHashMap<>();
    private final Set<Account> ageing = new HashSet<>();

    /** If {@code mayPostpone}, a request that wants a fresher credit line is handed back undecided. */
    Sitting(Policy policy, Controls controls, FraudCases fraud, boolean mayPostpone) {
        this.controls = controls;
        this.fraud = fraud;
        this.policy = policy;
        this.mayPostpone = mayPostpone;
    }

    Map<Ask, Account> postponed() {
        return postponed;
    }

    /** The accounts that were used with a line past half its life. */
    Set<Account> ageing() {
        return ageing;
    }

    void decide(Workspace workspace, List<Ask> asks) {
        List<AuthorizationRequest> requests = asks.stream().map(Ask::request).toList();
        Map<String, Card> cards = workspace
                .accounts()
                .lockCards(requests.stream().map(AuthorizationRequest::card).toList());
        Map<CardId, List<String>> references = new HashMap<>();
        Set<CardId> raisedAnonymously = new HashSet<>();
        for (AuthorizationRequest request : requests) {
            Card card = cards.get(request.card().key());
            if (card != null) {
                references.computeIfAbsent(card.id(), id -> new ArrayList<>()).addAll(request.references());
                if (isAnonymousIncrement(request)) {
                    raisedAnonymously.add(card.id());
                }
            }
        }
        Runnable load =
                workspace.askToLoad(requests.stream().map(Decision::keyOf).toList(), references);
        Supplier<List<FraudRule>> rules = fraud.askForRules(workspace.tx());
        Screening screening = controls.screen(workspace.tx(), cards.values());
        load.run();
        workspace.loadOpenHolds(raisedAnonymously);
        Instant now = screening.now();
        Watch watch = fraud.watch(workspace.tx(), rules.get(), cards.values(), now);
        for (Ask ask : asks) {
            Optional<Purchase> decided = workspace.withRequest(Decision.keyOf(ask.request()));
            Card card = cards.get(ask.request().card().key());
            if (decided.isPresent()) {
                repeat(workspace, decided.get(), ask, now);
            } else if (card == null || !ask.isWaiting(now)) {
                Policy.Ruling ruling = ask.isWaiting(now)
                        ? Policy.Ruling.declined(DeclineReason.UNKNOWN_CARD, null, now)
                        : Policy.Ruling.declined(DeclineReason.INTERNAL_ERROR, Outcome.TOO_LATE, now);
                record(workspace, purchaseOf(workspace, card, ask.request(), now), ask, ruling, now);
            } else {
                judge(workspace, screening, watch, card, ask);
            }
        }
        screening.write();
    }

    private void repeat(Workspace workspace, Purchase purchase, Ask ask, Instant now) {
        String key = Decision.keyOf(ask.request());
        Decision decision = purchase.decisions().stream()
                .filter(one -> one.requestKey().equals(key))
                .findAny()
                .orElseThrow();
        if (!decision.answers(ask.request())) {
            workspace.answer(ask.attempt(), Verdict.declined(DeclineReason.REQUEST_CONFLICT));
            return;
        }
        if (ask.abandoned()) {
            purchase.abandon(decision, ask.attempt(), now);
        } else if (ask.isWaiting(now)) {
            purchase.retry(decision, ask.attempt());
        }
        workspace.converge(purchase, now);
    }

    private void judge(Workspace workspace, Screening screening, Watch watch, Card card, Ask ask) {
        Instant now = screening.now();
        AuthorizationRequest request = ask.request();
        Purchase purchase = purchaseOf(workspace, card, request, now);
        Account account = workspace.accounts().get(card.accountId());
        boolean reserves = account.fundingMode() == FundingMode.RESERVE_FIRST;

        Swipe swipe = Swipe.of(
                purchase.row().merchant(),
                request.amount().amountCents(),
                isAnonymousIncrement(request)
                        ? request.approval().position()
                        : purchase.row().spent().cents());
        Screening.Objections objections = request.kind().takesMoney()
                ? screening.check(card.id(), account, swipe, workspace.spends())
                : Screening.Objections.NONE;
        List<DeclineCause> suspicions = watch.check(card.id(), request);
        Policy.Case given = new Policy.Case(
                request,
                card,
                account,
                workspace.accounts().isSuspended(card.customerId()),
                purchase.isOpen(),
                Stream.concat(suspicions.stream(), objections.enforced().stream())
                        .toList(),
                objections.unlessPositive(),
                reserves ? workspace.accounts().reservedByProgram() : Usdc.ZERO);
        if (mayPostpone && policy.wantsFreshLine(given, now)) {
            postponed.put(ask, account);
            return;
        }
        if (account.line() != null && account.line().isOlderThan(policy.maxAge().dividedBy(2), now)) {
            ageing.add(account);
        }

        Policy.Ruling ruling = policy.rule(given, now);
        record(workspace, purchase, ask, ruling, now);
        DeclineReason reason = ruling.outcome().reason();
        watch.note(card.id(), request, reason);
        if (reason == null) {
            screening.recordShadow(objections, card.id(), purchase.row().id(), swipe.cents());
        } else if (reason == DeclineReason.FRAUD_SUSPECTED) {
            fraud.open(
                    workspace.tx(),
                    card,
                    purchase.row(),
                    swipe.cents(),
                    suspicions.stream()
                            .map(DeclineCause::id)
                            .filter(Objects::nonNull)
                            .toList());
        }
    }

    private static Purchase purchaseOf(
            Workspace workspace, @Nullable Card card, AuthorizationRequest request, Instant now) {
        return Optional.ofNullable(card)
                .flatMap(known -> existing(workspace, known, request, now))
                .orElseGet(() ->
                        workspace.open(card, request.card(), request.amount().currency(), request.merchant(), now));
    }

    private static void record(Workspace workspace, Purchase purchase, Ask ask, Policy.Ruling ruling, Instant now) {
        AuthorizationRequest request = ask.request();
        Fact approval = purchase.approvalOf(request);
        purchase.decide(
                new Decision(
                        Id.next("dec"),
                        Decision.keyOf(request),
                        purchase.row().id(),
                        request,
                        approval.withRise(approval.rise() - ruling.cutCents()),
                        ruling.inputs(),
                        ruling.outcome(),
                        ask.isWaiting(now) ? List.of(ask.attempt()) : List.of(),
                        false,
                        ask.attempt().receivedAt(),
                        now),
                now);
        workspace.changedFor(ask.attempt().id(), purchase);
        workspace.converge(purchase, now);
    }

    private static Optional<Purchase> existing(
            Workspace workspace, Card card, AuthorizationRequest request, Instant now) {
        if (!isAnonymousIncrement(request)) {
            return workspace.withReferences(card.id(), request.references(), now);
        }
        List<Purchase> candidates = workspace
                .onCard(card.id())
                .filter(purchase -> purchase.row().merchant().isSameAs(request.merchant()))
                .filter(purchase ->
                        purchase.position().holdCents() == request.approval().position())
                .toList();
        // Between two that look alike, it stands alone until its notice says which it belongs to.
        return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
    }

    /** Such a request says only from what amount it raises a hold, and at which merchant. */
    private static boolean isAnonymousIncrement(AuthorizationRequest request) {
        return request.kind() == RequestKind.INCREMENT && request.references().isEmpty();
    }
}

package io.swipeline.credit.purchases;

import static java.util.Objects.requireNonNull;

import io.swipeline.credit.accounts.Account;
import io.swipeline.credit.accounts.Card;
import io.swipeline.credit.accounts.Chores;
import io.swipeline.credit.accounts.Effect;
import io.swipeline.credit.accounts.Exposure;
import io.swipeline.credit.accounts.Fee;
import io.swipeline.credit.spending.Journal;
import io.swipeline.credit.spending.Spend;
import io.swipeline.credit.spending.Spent;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.MovementChanged;
import io.swipeline.platform.events.MovementFailure;
import io.swipeline.platform.events.internal.Attempt;
import io.swipeline.platform.events.internal.AttemptAnswered;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.events.internal.MovementReported;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.messaging.Received;
import io.swipeline.platform.store.Inbox;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.Funder;
import io.swipeline.platform.values.Times;
import io.swipeline.platform.values.TransactionId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One batch's work in one database transaction: lock accounts, load purchases, change them in memory, write once. */
public final class Workspace {
    private static final int LATEST_PER_CARD = 100;

    private final Tx tx;
    private final Terms terms;
    private final LockedAccounts accounts;
    private final Map<TransactionId, Dossier> stored = new HashMap<>();
    private final Map<TransactionId, Purchase> purchases = new LinkedHashMap<>();
    private final Map<String, Purchase> byRequest = new HashMap<>();
    private final Map<String, Purchase> byReference = new HashMap<>();
    private final Set<Purchase> touched = new LinkedHashSet<>();
    private final List<Message> messages = new ArrayList<>();
    private final List<Spend> spends = new ArrayList<>();
    private final Map<TransactionId, String> causes = new HashMap<>();

    Workspace(Tx tx, Terms terms) {
        this.tx = tx;
        this.terms = terms;
        this.accounts = new LockedAccounts(tx);
    }

    public Tx tx() {
        return tx;
    }

    public LockedAccounts accounts() {
        return accounts;
    }

    public void load(Collection<TransactionId> ids) {
        adopt(Dossiers.byId(tx, ids));
    }

    /** Loads the purchases that have one of these requests, or go by one of their cards' references. */
    public void load(Collection<String> requestKeys, Map<CardId, List<String>> references) {
        askToLoad(requestKeys, references).run();
    }

    /** They are loaded once the result has been run. Reads made before that share the round trip. */
    public Runnable askToLoad(Collection<String> requestKeys, Map<CardId, List<String>> references) {
        List<String> keys = references.entrySet().stream()
                .flatMap(card ->
                        card.getValue().stream().map(reference -> Dossiers.referenceKey(card.getKey(), reference)))
                .toList();
        Supplier<List<Dossier>> found = Dossiers.byKey(tx, requestKeys, keys);
        return () -> adopt(found.get());
    }

    /** Loads the cards' purchases for which the issuer has given no id yet. */
    public void loadAnonymous(Collection<CardId> cards) {
        loadLatest(cards, "issuer_references = '[]' AND merged_into IS NULL");
    }

    public void loadOpenHolds(Collection<CardId> cards) {
        loadLatest(cards, "hold_expires_at IS NOT NULL");
    }

    public Purchase purchase(TransactionId id) {
        return requireNonNull(purchases.get(id), () -> "There is no transaction " + id);
    }

    public Optional<Purchase> withRequest(String requestKey) {
        return Optional.ofNullable(byRequest.get(requestKey));
    }

    /** The card's loaded purchases, oldest first. */
    public Stream<Purchase> onCard(CardId card) {
        return purchases.values().stream()
                .filter(purchase -> card.equals(purchase.row().cardId()))
                .sorted(Comparator.comparing(purchase -> purchase.row().id().value()));
    }

    /** The purchase that goes by these references. If they name several, those are one, and are merged. */
    public Optional<Purchase> withReferences(CardId card, List<String> references, Instant now) {
        return references.stream()
                .map(reference -> byReference.get(Dossiers.referenceKey(card, reference)))
                .filter(Objects::nonNull)
                .distinct()
                .toList()
                .stream()
                .reduce((one, other) -> merge(one, other, now));
    }

    /** Keeps the older of the two. */
    public Purchase merge(Purchase one, Purchase other, Instant now) {
        boolean oneIsOlder = one.row().id().value().compareTo(other.row().id().value()) < 0;
        Purchase kept = oneIsOlder ? one : other;
        Purchase emptied = oneIsOlder ? other : one;
        kept.absorb(emptied);
        converge(emptied, now);
        converge(kept, now);
        return kept;
    }

    /** A new purchase. It is stored only if it is converged. */
    public Purchase open(@Nullable Card card, IssuerCard issuerCard, String currency, Merchant merchant, Instant now) {
        Owner owner = card == null ? null : new Owner(card.accountId(), card.id(), card.businessId());
        Funder funder = card == null
                ? Funder.CREDIT_LINE
                : accounts.get(card.accountId()).funder();
        Transaction row = Transaction.open(
                owner,
                issuerCard,
                currency,
                merchant,
                funder,
                funder == Funder.CREDIT_LINE ? terms.fee() : Fee.NONE,
                now);
        return new Purchase(new Dossier(row, List.of(), List.of()), terms, messages::add);
    }

    /** Locks the reports' accounts and records those that are new. Returns the new ones that are about no purchase. */
    public List<MovementChanged> takeReports(List<Received> batch) {
        Supplier<List<Received>> admitted = Inbox.askToAdmit(tx, batch);
        lockFor(reportsIn(batch));
        List<MovementChanged> others = new ArrayList<>();
        for (MovementChanged report : reportsIn(admitted.get())) {
            if (report.kind().isForPurchase()) {
                record(report, Times.now());
            } else {
                others.add(report);
            }
        }
        return others;
    }

    private static List<MovementChanged> reportsIn(List<Received> batch) {
        return Received.only(MovementReported.class, batch).stream()
                .map(MovementReported::change)
                .toList();
    }

    private void lockFor(List<MovementChanged> reports) {
        List<TransactionId> ids = reports.stream()
                .filter(report -> report.kind().isForPurchase())
                .map(MovementChanged::transactionId)
                .toList();
        adopt(accounts.lockAndRead(
                reports.stream().map(MovementChanged::accountId).toList(), () -> Dossiers.byId(tx, ids)));
    }

    private void record(MovementChanged report, Instant now) {
        Purchase purchase = purchase(report.transactionId());
        Effect change = purchase.record(report, now);
        accounts.update(
                report.accountId(),
                account -> account.after(change, purchase.row().fee(), now));
        if (report.failure() == MovementFailure.INSUFFICIENT_CREDIT) {
            accounts.update(report.accountId(), Account::withLineOutdated);
        }
        Chores.afterReport(tx, report);
        converge(purchase, now);
    }

    /** Call after each change to a purchase, so that the next in the batch sees the account as it then is. */
    public void converge(Purchase purchase, Instant now) {
        AccountId accountId = purchase.row().accountId();
        Exposure before = purchase.row().exposure();
        Spent spentBefore = purchase.row().spent();
        boolean asked = purchase.wasJustRaised();
        purchase.converge(accountId == null ? null : accounts.get(accountId).borrower(), now);
        if (accountId != null) {
            accounts.update(
                    accountId,
                    account -> account.withExposure(before, purchase.row().exposure(), now));
        }
        journal(purchase.row(), spentBefore, asked);
        touched.add(purchase);
        index(purchase);
    }

    /** What the batch has spent or given back so far. */
    public List<Spend> spends() {
        return spends;
    }

    private void journal(Transaction row, Spent before, boolean asked) {
        Owner owner = row.owner();
        if (owner != null) {
            row.spent()
                    .since(before)
                    .forEach(change -> spends.add(new Spend(
                            row.id(),
                            owner.cardId(),
                            owner.accountId(),
                            accounts.holderOf(owner),
                            owner.businessId(),
                            row.merchant().withoutDescription(),
                            change.at(),
                            change.cents(),
                            change.purchases(),
                            asked && change.cents() > 0)));
        }
    }

    /** Notes the subject of the message that a purchase is being changed for, so that its trace goes on. */
    public void changedFor(String subject, Purchase purchase) {
        causes.put(purchase.row().id(), subject);
    }

    Map<TransactionId, String> causes() {
        return causes;
    }

    public void answer(Attempt attempt, Verdict verdict) {
        messages.add(new AttemptAnswered(attempt.id(), attempt.replyTo(), verdict));
    }

    /** Writes every change, and returns the messages that the work gave rise to. */
    List<Message> write() {
        Dossiers.write(
                tx, stored.values(), touched.stream().map(Purchase::dossier).toList());
        Journal.add(tx, spends);
        accounts.write();
        return messages;
    }

    private void loadLatest(Collection<CardId> cards, String condition) {
        if (!cards.isEmpty()) {
            adopt(Dossiers.latest(tx, cards, condition, LATEST_PER_CARD));
        }
    }

    private void adopt(List<Dossier> dossiers) {
        for (Dossier dossier : dossiers) {
            if (stored.putIfAbsent(dossier.transaction().id(), dossier) == null) {
                index(new Purchase(dossier, terms, messages::add));
            }
        }
    }

    private void index(Purchase purchase) {
        Transaction row = purchase.row();
        purchases.put(row.id(), purchase);
        purchase.decisions().forEach(decision -> byRequest.put(decision.requestKey(), purchase));
        CardId card = row.cardId();
        if (card != null) {
            row.issuerReferences()
                    .forEach(reference -> byReference.put(Dossiers.referenceKey(card, reference), purchase));
        }
    }
}

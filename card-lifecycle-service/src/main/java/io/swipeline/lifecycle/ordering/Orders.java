package io.swipeline.lifecycle.ordering;

import io.swipeline.lifecycle.addresses.Address;
import io.swipeline.lifecycle.agreements.Agreements;
import io.swipeline.lifecycle.businesses.Business;
import io.swipeline.lifecycle.businesses.Businesses;
import io.swipeline.lifecycle.cards.Actor;
import io.swipeline.lifecycle.cards.Card;
import io.swipeline.lifecycle.cards.Cards;
import io.swipeline.lifecycle.cards.Enforcement;
import io.swipeline.lifecycle.cards.Labels;
import io.swipeline.lifecycle.cards.LimitWish;
import io.swipeline.lifecycle.cards.NewCard;
import io.swipeline.lifecycle.cashaccounts.CashAccounts;
import io.swipeline.lifecycle.customers.Customer;
import io.swipeline.lifecycle.issuing.CardIssuer;
import io.swipeline.lifecycle.issuing.Issuers;
import io.swipeline.lifecycle.issuing.Refusal;
import io.swipeline.lifecycle.kyc.Application;
import io.swipeline.lifecycle.kyc.Applications;
import io.swipeline.lifecycle.printing.Embossing;
import io.swipeline.lifecycle.printing.ShippingLabel;
import io.swipeline.lifecycle.vault.Vault;
import io.swipeline.platform.api.Caller;
import io.swipeline.platform.api.Subject;
import io.swipeline.platform.errands.Errands;
import io.swipeline.platform.errands.Runner;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.store.Database;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CardStatus;
import io.swipeline.platform.values.CardType;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the rules for a new card, and stores it with its order. */
@Singleton
class Orders {

    static final String ERRAND = "card-orders";
    private static final int MAX_VIRTUAL = 5;
    private static final int MAX_PHYSICAL = 5;

    private final Database database;
    private final Issuers issuers;
    private final Vault vault;
    private final Runner runner;
    private final CashAccounts cashAccounts;
    private final Enforcement enforcement;

    record Wish(
            @Nullable AccountId accountId,
            CardType type,
            @Nullable String line1,
            @Nullable String line2,
            boolean express,
            Labels labels,
            @Nullable Card replaces,
            boolean retainPin) {

        static Wish toFollow(Card old, @Nullable String line1, @Nullable String line2, boolean retainPin) {
            Optional<Embossing> lines = Optional.ofNullable(old.embossing());
            return new Wish(
                    old.accountId(),
                    old.type(),
                    line1 == null ? lines.map(Embossing::line1).orElse(null) : line1,
                    line2 == null ? lines.map(Embossing::line2).orElse(null) : line2,
                    false,
                    Labels.of(old),
                    old,
                    retainPin && old.type() == CardType.PHYSICAL);
        }
    }

    Orders(
            Database database,
            Issuers issuers,
            Vault vault,
            Runner runner,
            Enforcement enforcement,
            CashAccounts cashAccounts) {
        this.cashAccounts = cashAccounts;
        this.database = database;
        this.issuers = issuers;
        this.vault = vault;
        this.runner = runner;
        this.enforcement = enforcement;
    }

    /** Call with the customer locked, and {@link #await} after the commit. */
    Subject place(Tx tx, Customer customer, Wish wish, Actor by) {
        Card old = wish.replaces();
        String issuer = (old == null ? issuers.current() : issuers.get(old.issuer())).name();
        Application holder = Applications.approved(tx, customer);
        if (!holder.issuer().equals(issuer)) {
            throw Problem.of(
                            409,
                            "kyc_not_approved",
                            "The customer was approved by " + holder.issuer() + ", not by " + issuer)
                    .exception();
        }
        Agreements.checkAccepted(tx, customer.id());
        if (old == null || old.status().hasEnded()) {
            checkRoom(tx, customer, wish.type());
        }
        Embossing embossing = Embossing.of(wish.line1(), wish.line2(), holder.firstName(), holder.lastName());
        CashAccounts.Purse purse = cashAccounts.purse(tx, customer, wish.accountId());
        Optional<Business> business = Optional.ofNullable(old == null ? purse.businessId() : old.businessId())
                .flatMap(id -> Businesses.find(tx, id));
        Address address = business.map(Business::address).orElse(holder.address());
        boolean physical = wish.type() == CardType.PHYSICAL;
        Card card = Cards.add(
                tx,
                new NewCard(
                        CardId.next(),
                        customer.id(),
                        purse.accountId(),
                        business.map(Business::id).orElse(null),
                        issuer,
                        null,
                        wish.type(),
                        CardStatus.PROCESSING,
                        by,
                        null,
                        null,
                        embossing,
                        physical
                                ? ShippingLabel.of(
                                        business.map(Business::name).orElse(null),
                                        holder.firstName() + " " + holder.lastName(),
                                        address)
                                : null,
                        old == null ? null : old.id()));
        wish.labels().putOn(tx, card, vault);
        if (old != null) {
            Cards.update(tx, old.id(), "replaced_by = ?", card.id());
            LimitWish.handOn(tx, old, card);
        }
        CardIssuer.Order order = new CardIssuer.Order(
                embossing.name(),
                physical ? new CardIssuer.Shipping(address, customer.verifiedNumber(), wish.express()) : null);
        tx.insert(
                "card_orders",
                List.of(new CardOrder(
                        card.id(),
                        customer.id(),
                        holder.userId(),
                        order,
                        wish.retainPin() ? card.replaces() : null,
                        null)));
        Errands.schedule(tx, ERRAND, customer.id());
        return new Subject(card.id().value());
    }

    /** Returns the card once the issuer has made it, or after a few seconds as it is. */
    Card await(Subject placed, Caller caller) {
        CardId id = new CardId(placed.id());
        runner.await(ERRAND, database.call(tx -> Cards.get(tx, id)).customerId());
        Card card = database.call(tx -> Cards.get(tx, id));
        if (card.status() == CardStatus.REFUSED) {
            throw Refusal.problem(card.statusDetail()).exception();
        }
        enforcement.offer(card);
        return card.shownTo(caller);
    }

    /** A card and its replacement count as one, and a linked card not at all. */
    private static void checkRoom(Tx tx, Customer customer, CardType type) {
        int max = type == CardType.VIRTUAL ? MAX_VIRTUAL : MAX_PHYSICAL;
        List<CardStatus> unended = Stream.of(CardStatus.values())
                .filter(status -> !status.hasEnded())
                .toList();
        if (tx.count("""
                SELECT FROM cards c WHERE customer_id = ? AND type = ? AND embossing IS NOT NULL AND status = ANY (?)
                AND NOT EXISTS (SELECT FROM cards WHERE id = c.replaced_by AND status = ANY (?))""", customer.id(), type, unended, unended) >= max) {
            throw Problem.limitReached(
                            "A customer can have at most %d %s cards; close one first".formatted(max, Json.name(type)),
                            "type")
                    .exception();
        }
    }
}

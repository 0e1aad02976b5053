package io.swipeline.sandbox.chaos;

import io.swipeline.sandbox.cardholders.Cardholder;
import io.swipeline.sandbox.client.Reply;
import io.swipeline.sandbox.issuers.Hook;
import io.swipeline.sandbox.issuers.Issuer;
import io.swipeline.sandbox.issuers.Sale;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;

/** One purchase from the issuer's side, played at random from request to refund. */
final class Shopping {
    private final Issuer issuer;
    private final Cardholder holder;
    private final Postman postman;
    private final Model model;
    private final Random random;
    private final Sale sale;
    private long authorizedCents;
    private long approvedCents;

    Shopping(Issuer issuer, Cardholder holder, String currency, Postman postman, Model model, long seed) {
        this.issuer = issuer;
        this.holder = holder;
        this.postman = postman;
        this.model = model;
        this.random = new Random(seed);
        this.sale = Sale.open(holder.issuer(), holder.issuerCardId(), "Chaos Market")
                .in(currency);
    }

    /** A swipe that the issuer never approves by itself and never releases, so that approvals only add up. */
    void swipeOnly(long cents) {
        ask(cents, false);
        finish();
    }

    void anyPurchase() {
        if (chance(4)) {
            tell(issuer.capture(sale, amount(), true));
        } else if (chance(4)) {
            tell(issuer.refund(sale, amount()));
        } else if (ask(amount(), true)) {
            changeHold();
            settle();
        }
        finish();
    }

    private void changeHold() {
        for (int changes = random.nextInt(3); changes > 0 && sale.openCents() > 0; changes--) {
            if (random.nextBoolean()) {
                ask(amount(), true);
            } else {
                tell(issuer.reverse(sale, chance(30) ? sale.openCents() : 1 + random.nextLong(sale.openCents())));
            }
        }
    }

    private void settle() {
        if (sale.openCents() > 1 && issuer.capturesInParts() && chance(15)) {
            tell(issuer.capture(sale, sale.openCents() / 2, false));
        }
        if (sale.openCents() > 0 && chance(10)) {
            tell(issuer.expire(sale));
        }
        if (chance(sale.openCents() > 0 ? 80 : 15)) {
            long cents = chance(50) && sale.openCents() > 0 ? sale.openCents() : amount();
            tell(issuer.capture(sale, cents, true));
        }
        if (sale.capturedCents() > 0 && chance(25)) {
            tell(issuer.refund(sale, 1 + random.nextLong(sale.capturedCents())));
        }
    }

    /** Returns whether the hold stands, by the issuer's word. */
    private boolean ask(long cents, boolean mayStandIn) {
        Hook request = issuer.request(sale, cents);
        Model.Asked asked = send(request);
        if (chance(asked.answered() ? 10 : 50)) {
            asked = send(request);
        }
        boolean inTime = asked.answered() && asked.took().compareTo(Model.ISSUER_TIMEOUT) <= 0;
        boolean ours = inTime && asked.approved();
        // Now and then the network approves in spite of us, or the purchase fails in spite of our approval.
        boolean stands = mayStandIn ? (ours ? !chance(4) : chance(25)) : ours;
        approvedCents += ours ? cents : 0;
        authorizedCents += stands || ours ? cents : 0;
        tell(issuer.decide(sale, cents, stands));
        return stands;
    }

    private Model.Asked send(Hook request) {
        Instant sentAt = Instant.now();
        Model.Asked asked;
        try {
            Reply reply = issuer.send(request);
            asked = new Model.Asked(sentAt, reply.took(), reply.status() < 500, issuer.approves(reply));
        } catch (UncheckedIOException e) {
            asked = new Model.Asked(sentAt, Duration.between(sentAt, Instant.now()), false, false);
        }
        model.add(asked);
        return asked;
    }

    private void finish() {
        long owed = sale.capturedCents() - sale.refundedCents() + sale.openCents();
        model.add(holder, new Model.Tab(owed, Math.max(authorizedCents, sale.capturedCents()), approvedCents));
    }

    private void tell(List<Hook> notices) {
        postman.post(issuer, notices, random);
    }

    private long amount() {
        return random.nextLong(1, 20_001);
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}

package io.swipeline.lifecycle.servicing;

import io.swipeline.lifecycle.cards.Card;
import io.swipeline.platform.events.WalletTokenChanged;
import io.swipeline.platform.events.WalletTokenChanged.Status;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.Times;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** A card's tokens in phones' wallets, as its issuer last told us. */
public final class WalletTokens {

    public record WalletToken(String id, String wallet, Status status, Instant updatedAt) {}

    private WalletTokens() {}

    static void record(Tx tx, Card card, CardNotice.Token token, Instant at) {
        if (tx.execute("""
                INSERT INTO wallet_tokens AS old VALUES (?, ?, ?, ?, ?) ON CONFLICT (card_id, id)
                DO UPDATE SET status = excluded.status, updated_at = excluded.updated_at WHERE old.updated_at <= excluded.updated_at""", card.id(), token.id(), token.wallet(), token.status(), at) == 1) {
            tx.publish(new WalletTokenChanged(
                    card.id(), card.accountId(), token.id(), token.wallet(), token.status(), at));
        }
    }

    /** For an issuer that only names the wallets which hold the card now. Each token then goes by its wallet's name. */
    static void recordOnly(Tx tx, Card card, List<String> wallets) {
        List<String> known = tx.column(
                String.class,
                "SELECT id FROM wallet_tokens WHERE card_id = ? AND id = wallet AND status = 'active'",
                card.id());
        Stream.concat(known.stream(), wallets.stream())
                .filter(wallet -> known.contains(wallet) != wallets.contains(wallet))
                .forEach(wallet -> record(
                        tx,
                        card,
                        new CardNotice.Token(
                                wallet, wallet, wallets.contains(wallet) ? Status.ACTIVE : Status.DEACTIVATED),
                        Times.now()));
    }
}

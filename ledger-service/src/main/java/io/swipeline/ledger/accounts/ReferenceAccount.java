package io.swipeline.ledger.accounts;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.util.Optional;

/** An account of the holder's own at another bank. A closure pays out to the one with the latest {@code linkedAt}. */
public record ReferenceAccount(
        String id, AccountId accountId, String name, Iban iban, Instant linkedAt, Instant createdAt) implements Owned {
    public static final Shelf<ReferenceAccount> SHELF =
            new Shelf<>(ReferenceAccount.class, "reference_accounts", "ref", "reference account");

    /** Linking one again only makes it the latest. */
    public static ReferenceAccount link(Till till, AccountId account, String name, Iban iban) {
        Instant now = till.now().instant();
        return SHELF.where(till.tx(), "account_id = ? AND iban = ?", account, iban.value()).stream()
                .findAny()
                .map(known -> SHELF.update(till.tx(), known.id(), "linked_at = ?", now))
                .orElseGet(() ->
                        SHELF.add(till.tx(), new ReferenceAccount(SHELF.nextId(), account, name, iban, now, now)));
    }

    public static Optional<ReferenceAccount> latest(Tx tx, AccountId account) {
        return SHELF.where(tx, "account_id = ? ORDER BY linked_at DESC, id DESC LIMIT 1", account).stream()
                .findAny();
    }
}

package io.swipeline.ledger.accounts;

import io.swipeline.platform.store.Tx;
import io.swipeline.platform.values.AccountId;
import java.time.Instant;
import java.util.Optional;

/** An account of the holder's own at another bank. */
public record ReferenceAccount(String id, AccountId accountId, String name, Iban iban, Instant createdAt)
        implements Owned {
    public static final Shelf<ReferenceAccount> SHELF =
            new Shelf<>(ReferenceAccount.class, "reference_accounts", "ref", "reference account");

    /** Linking one again changes nothing. */
    public static ReferenceAccount link(Till till, AccountId account, String name, Iban iban) {
        return SHELF.where(till.tx(), "account_id = ? AND iban = ?", account, iban.value()).stream()
                .findAny()
                .orElseGet(() -> SHELF.add(
                        till.tx(),
                        new ReferenceAccount(
                                SHELF.nextId(), account, name, iban, till.now().instant())));
    }

    public static Optional<ReferenceAccount> latest(Tx tx, AccountId account) {
        return SHELF.where(tx, "account_id = ? ORDER BY id DESC LIMIT 1", account).stream()
                .findAny();
    }
}

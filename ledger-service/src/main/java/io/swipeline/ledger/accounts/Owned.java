package io.swipeline.ledger.accounts;

import io.swipeline.platform.values.AccountId;

/** A row that belongs to one account. */
public interface Owned {

    String id();

    AccountId accountId();
}

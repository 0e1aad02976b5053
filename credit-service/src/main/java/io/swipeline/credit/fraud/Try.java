package io.swipeline.credit.fraud;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.values.CardId;
import java.time.Instant;

/** A request for a new purchase on a card. {@code declined} leaves out our own failures. */
record Try(CardId cardId, Instant at, long cents, Merchant merchant, boolean declined) {}

/** Transfers that come in from other banks, and the rules that restricted accounts have for them. */
@NullMarked
package io.swipeline.ledger.payins;

import org.jspecify.annotations.NullMarked;

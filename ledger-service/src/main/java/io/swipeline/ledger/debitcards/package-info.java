/** Funds card transactions from cash accounts, in the place that the chain has for a credit line. */
@NullMarked
package io.swipeline.ledger.debitcards;

import org.jspecify.annotations.NullMarked;

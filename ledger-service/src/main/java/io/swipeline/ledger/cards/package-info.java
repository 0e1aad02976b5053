/** Books card transactions and their movements on the chain. */
@NullMarked
package io.swipeline.ledger.cards;

import org.jspecify.annotations.NullMarked;

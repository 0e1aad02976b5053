/** Money paid in by card, through an acquirer. */
@NullMarked
package io.swipeline.ledger.topups;

import org.jspecify.annotations.NullMarked;

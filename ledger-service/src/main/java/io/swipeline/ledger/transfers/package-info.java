/** SEPA credit transfers: single, timed, standing and in batches, up to their execution. */
@NullMarked
package io.swipeline.ledger.transfers;

import org.jspecify.annotations.NullMarked;

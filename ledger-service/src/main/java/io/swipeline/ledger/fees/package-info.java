/** Fees that the program charges its customers, and their way to its billing account. */
@NullMarked
package io.swipeline.ledger.fees;

import org.jspecify.annotations.NullMarked;

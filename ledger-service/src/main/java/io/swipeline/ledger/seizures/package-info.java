/** Claims that an authority has laid on an account. */
@NullMarked
package io.swipeline.ledger.seizures;

import org.jspecify.annotations.NullMarked;

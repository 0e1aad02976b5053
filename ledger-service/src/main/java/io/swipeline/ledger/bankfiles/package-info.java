/** The bank's side of SEPA, as ISO 20022 files. */
@NullMarked
package io.swipeline.ledger.bankfiles;

import org.jspecify.annotations.NullMarked;

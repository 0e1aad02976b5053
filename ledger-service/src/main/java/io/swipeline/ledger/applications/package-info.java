/** A business's application for credit, from its scoring to the limit on its account. */
@NullMarked
package io.swipeline.ledger.applications;

import org.jspecify.annotations.NullMarked;

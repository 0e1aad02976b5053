/** The append-only, double-entry books. */
@NullMarked
package io.swipeline.ledger.books;

import org.jspecify.annotations.NullMarked;

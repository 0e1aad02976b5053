/** Tables as files for people: PDF, and CSV that is safe to open. */
@NullMarked
package io.swipeline.ledger.documents;

import org.jspecify.annotations.NullMarked;

/** Statements of account. */
@NullMarked
package io.swipeline.ledger.statements;

import org.jspecify.annotations.NullMarked;

/** Our copy of who can hold an account, and of the terms that they have accepted. */
@NullMarked
package io.swipeline.ledger.holders;

import org.jspecify.annotations.NullMarked;

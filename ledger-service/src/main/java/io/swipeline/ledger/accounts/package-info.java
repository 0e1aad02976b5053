/** Cash accounts, and the one way in which their balances change. */
@NullMarked
package io.swipeline.ledger.accounts;

import org.jspecify.annotations.NullMarked;

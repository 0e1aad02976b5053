/** This service's own copy of accounts and cards, and what each account can spend. */
@NullMarked
package io.swipeline.credit.accounts;

import org.jspecify.annotations.NullMarked;

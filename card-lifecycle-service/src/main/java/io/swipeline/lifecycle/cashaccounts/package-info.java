/** Our copy of the cash accounts that cards can spend from. */
@NullMarked
package io.swipeline.lifecycle.cashaccounts;

import org.jspecify.annotations.NullMarked;

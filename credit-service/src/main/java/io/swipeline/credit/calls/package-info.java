/** Calls for a customer's wallet to sign. Swipeline never holds its key. */
@NullMarked
package io.swipeline.credit.calls;

import org.jspecify.annotations.NullMarked;

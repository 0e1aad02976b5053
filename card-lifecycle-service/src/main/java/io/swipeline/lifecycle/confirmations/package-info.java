/** Proof that a customer, and not just someone with their token, wants something done. */
@NullMarked
package io.swipeline.lifecycle.confirmations;

import org.jspecify.annotations.NullMarked;

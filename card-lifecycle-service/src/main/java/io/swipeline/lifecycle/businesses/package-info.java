/** Businesses, to which customers, their accounts and their cards can belong. */
@NullMarked
package io.swipeline.lifecycle.businesses;

import org.jspecify.annotations.NullMarked;

/** Postal addresses. */
@NullMarked
package io.swipeline.lifecycle.addresses;

import org.jspecify.annotations.NullMarked;

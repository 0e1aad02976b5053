/** Identifying a business and its people, by a provider or by a reviewer. */
@NullMarked
package io.swipeline.lifecycle.identification;

import org.jspecify.annotations.NullMarked;

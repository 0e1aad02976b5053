/** The tax numbers of a business and of its people. */
@NullMarked
package io.swipeline.lifecycle.taxes;

import org.jspecify.annotations.NullMarked;

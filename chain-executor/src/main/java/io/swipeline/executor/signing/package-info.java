/** Keys that sign, wherever they are kept. */
@NullMarked
package io.swipeline.executor.signing;

import org.jspecify.annotations.NullMarked;

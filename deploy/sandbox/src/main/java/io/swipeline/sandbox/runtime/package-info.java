/** Starts and stops a whole sandbox. */
@NullMarked
package io.swipeline.sandbox.runtime;

import org.jspecify.annotations.NullMarked;

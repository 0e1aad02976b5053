/** The providers that identify people, screen names, and read commercial registers. */
@NullMarked
package io.swipeline.lifecycle.checks;

import org.jspecify.annotations.NullMarked;

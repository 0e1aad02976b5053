/** Stand-ins for the providers that identify people and read commercial registers. */
@NullMarked
package io.swipeline.sandbox.checks;

import org.jspecify.annotations.NullMarked;

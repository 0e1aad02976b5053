/** The routes under /sandbox. */
@NullMarked
package io.swipeline.sandbox.simulation;

import org.jspecify.annotations.NullMarked;

/** The commands of ./swipeline. */
@NullMarked
package io.swipeline.sandbox.cli;

import org.jspecify.annotations.NullMarked;

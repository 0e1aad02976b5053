/** Stands in for Sprinter's HTTP API. */
@NullMarked
package io.swipeline.sandbox.sprinter;

import org.jspecify.annotations.NullMarked;

/** The client of Rain's REST API. */
@NullMarked
package io.swipeline.lifecycle.issuing.rain;

import org.jspecify.annotations.NullMarked;

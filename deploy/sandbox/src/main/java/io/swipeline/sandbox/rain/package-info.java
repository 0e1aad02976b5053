/** A stand-in for Rain's REST API, which card-lifecycle-service reaches over HTTP. */
@NullMarked
package io.swipeline.sandbox.rain;

import org.jspecify.annotations.NullMarked;

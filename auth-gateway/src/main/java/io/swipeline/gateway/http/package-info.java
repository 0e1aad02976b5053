/** The HTTP side of the gateway. It runs on the event loop and never blocks. */
@NullMarked
package io.swipeline.gateway.http;

import org.jspecify.annotations.NullMarked;

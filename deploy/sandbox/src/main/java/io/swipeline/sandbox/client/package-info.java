/** The sandbox's own HTTP client. */
@NullMarked
package io.swipeline.sandbox.client;

import org.jspecify.annotations.NullMarked;

/** Callbacks from the providers that identify people and read commercial registers. */
@NullMarked
package io.swipeline.gateway.issuers.checks;

import org.jspecify.annotations.NullMarked;

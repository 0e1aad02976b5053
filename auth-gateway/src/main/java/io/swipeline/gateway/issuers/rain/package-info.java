/** Rain, for a partner-managed program. */
@NullMarked
package io.swipeline.gateway.issuers.rain;

import org.jspecify.annotations.NullMarked;

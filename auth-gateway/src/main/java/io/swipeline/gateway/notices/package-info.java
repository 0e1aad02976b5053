/** Passes issuers' notices to Kafka. */
@NullMarked
package io.swipeline.gateway.notices;

import org.jspecify.annotations.NullMarked;

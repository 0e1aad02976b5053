/** Publishing to Kafka and consuming from it. */
@NullMarked
package io.swipeline.platform.messaging;

import org.jspecify.annotations.NullMarked;

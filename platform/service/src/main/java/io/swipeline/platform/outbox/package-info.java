/** Carries committed outbox rows to Kafka with Debezium, and clears away old bookkeeping. */
@NullMarked
package io.swipeline.platform.outbox;

import org.jspecify.annotations.NullMarked;

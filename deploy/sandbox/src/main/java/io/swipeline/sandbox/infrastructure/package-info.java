/** The real PostgreSQL, Kafka and EVM that the sandbox runs on. */
@NullMarked
package io.swipeline.sandbox.infrastructure;

import org.jspecify.annotations.NullMarked;

/** Puts a question to credit-service and has an answer by the deadline, whatever happens. */
@NullMarked
package io.swipeline.gateway.authorization;

import org.jspecify.annotations.NullMarked;

/** The conventions of the HTTP API: keys, problems, idempotency keys and paging. */
@NullMarked
package io.swipeline.platform.api;

import org.jspecify.annotations.NullMarked;

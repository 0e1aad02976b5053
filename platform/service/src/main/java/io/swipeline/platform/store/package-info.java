/** A service's own PostgreSQL database. */
@NullMarked
package io.swipeline.platform.store;

import org.jspecify.annotations.NullMarked;

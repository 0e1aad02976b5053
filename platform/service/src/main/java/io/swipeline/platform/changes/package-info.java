/** Actions that wait for a customer's confirmation, in the service that owns them. */
@NullMarked
package io.swipeline.platform.changes;

import org.jspecify.annotations.NullMarked;

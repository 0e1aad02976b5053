/** Every service's sensitive actions, as they wait for their customers. */
@NullMarked
package io.swipeline.lifecycle.changes;

import org.jspecify.annotations.NullMarked;

/** Messages between the services. They are no contract with anyone else. */
@NullMarked
package io.swipeline.platform.events.internal;

import org.jspecify.annotations.NullMarked;

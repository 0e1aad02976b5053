/** Calls to outside parties' HTTP APIs. */
@NullMarked
package io.swipeline.platform.outside;

import org.jspecify.annotations.NullMarked;

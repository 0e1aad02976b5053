/** Outbound webhooks: who wants which events, and getting those to them. */
@NullMarked
package io.swipeline.lifecycle.webhooks;

import org.jspecify.annotations.NullMarked;

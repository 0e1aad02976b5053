/** What Swipeline asks of a card issuer's own API. */
@NullMarked
package io.swipeline.lifecycle.issuing;

import org.jspecify.annotations.NullMarked;

/** What goes on a card and on its envelope. */
@NullMarked
package io.swipeline.lifecycle.printing;

import org.jspecify.annotations.NullMarked;

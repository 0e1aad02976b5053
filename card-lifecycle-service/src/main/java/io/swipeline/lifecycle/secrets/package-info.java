/** A card's number, CVC and PIN. They pass through memory only, and leave only encrypted. */
@NullMarked
package io.swipeline.lifecycle.secrets;

import org.jspecify.annotations.NullMarked;

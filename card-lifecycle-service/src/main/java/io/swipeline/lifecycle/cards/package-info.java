/** Cards, each linked to its issuer's id for it. */
@NullMarked
package io.swipeline.lifecycle.cards;

import org.jspecify.annotations.NullMarked;

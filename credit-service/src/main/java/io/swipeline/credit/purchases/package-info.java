/** The life of a card transaction: its decisions, its facts, and the movements that follow them. */
@NullMarked
package io.swipeline.credit.purchases;

import org.jspecify.annotations.NullMarked;

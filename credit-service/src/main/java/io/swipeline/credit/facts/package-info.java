/** From the facts about a purchase to what it costs. Pure functions, blind to order and to repeats. */
@NullMarked
package io.swipeline.credit.facts;

import org.jspecify.annotations.NullMarked;

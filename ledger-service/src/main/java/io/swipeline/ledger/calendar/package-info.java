/** The time that cash accounts go by, and the days on which banks work. */
@NullMarked
package io.swipeline.ledger.calendar;

import org.jspecify.annotations.NullMarked;

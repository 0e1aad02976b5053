/** The contracts that move money: how to call each, and how to read what it did. */
@NullMarked
package io.swipeline.executor.contracts;

import org.jspecify.annotations.NullMarked;

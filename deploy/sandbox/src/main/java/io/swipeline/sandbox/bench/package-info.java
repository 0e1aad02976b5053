/** The benchmark: open-loop load through the real gateway, beside a baseline on the same chain. */
@NullMarked
package io.swipeline.sandbox.bench;

import org.jspecify.annotations.NullMarked;

/** The story that ./swipeline demo tells. */
@NullMarked
package io.swipeline.sandbox.demo;

import org.jspecify.annotations.NullMarked;

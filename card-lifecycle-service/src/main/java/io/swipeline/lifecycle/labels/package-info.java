/** What a customer calls their cards, encrypted under a key of their own. */
@NullMarked
package io.swipeline.lifecycle.labels;

import org.jspecify.annotations.NullMarked;

/** The static pages: the API's reference, and the console. */
@NullMarked
package io.swipeline.lifecycle.pages;

import org.jspecify.annotations.NullMarked;

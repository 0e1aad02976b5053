/** What a sandbox keeps in its data folder. */
@NullMarked
package io.swipeline.sandbox.state;

import org.jspecify.annotations.NullMarked;

/** Values that are parsed once, at the edge, and trusted from there on. */
@NullMarked
package io.swipeline.platform.values;

import org.jspecify.annotations.NullMarked;

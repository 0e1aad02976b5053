/** Who represents a business and who owns it, through any other businesses. */
@NullMarked
package io.swipeline.lifecycle.ownership;

import org.jspecify.annotations.NullMarked;

/** What has been spent, as a journal that limits are counted from. */
@NullMarked
package io.swipeline.credit.spending;

import org.jspecify.annotations.NullMarked;

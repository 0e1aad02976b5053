/** What happens to a purchase after its answer: notices, chain reports, and the passing of time. */
@NullMarked
package io.swipeline.credit.settlement;

import org.jspecify.annotations.NullMarked;

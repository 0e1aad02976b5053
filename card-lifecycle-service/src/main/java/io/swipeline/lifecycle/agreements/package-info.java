/** The program's terms, in versions, and who has accepted which. */
@NullMarked
package io.swipeline.lifecycle.agreements;

import org.jspecify.annotations.NullMarked;

/** Where a business stands: what it still lacks, and what ledger-service is told of that. */
@NullMarked
package io.swipeline.lifecycle.onboarding;

import org.jspecify.annotations.NullMarked;

/** The audit trail: every transaction, with why each request got its answer and what followed. */
@NullMarked
package io.swipeline.credit.audit;

import org.jspecify.annotations.NullMarked;

/** Marqeta's Gateway JIT Funding. */
@NullMarked
package io.swipeline.gateway.issuers.marqeta;

import org.jspecify.annotations.NullMarked;

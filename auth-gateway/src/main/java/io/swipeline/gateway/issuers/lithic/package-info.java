/** Lithic's Auth Stream Access and its transaction events. */
@NullMarked
package io.swipeline.gateway.issuers.lithic;

import org.jspecify.annotations.NullMarked;

/** The protocol of Sprinter's card guide, with later events of Swipeline's own design. */
@NullMarked
package io.swipeline.gateway.issuers.basic;

import org.jspecify.annotations.NullMarked;

/** Decides issuers' requests. */
@NullMarked
package io.swipeline.credit.authorization;

import org.jspecify.annotations.NullMarked;

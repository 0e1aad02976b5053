/** Plays the issuers' side of a purchase, in each one's wire format. */
@NullMarked
package io.swipeline.sandbox.issuers;

import org.jspecify.annotations.NullMarked;

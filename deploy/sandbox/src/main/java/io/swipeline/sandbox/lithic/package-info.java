/** A stand-in for the part of Lithic's API that takes the answers to 3-D Secure challenges. */
@NullMarked
package io.swipeline.sandbox.lithic;

import org.jspecify.annotations.NullMarked;

/** 3-D Secure challenges, which a customer answers as a change request. */
@NullMarked
package io.swipeline.lifecycle.threeds;

import org.jspecify.annotations.NullMarked;

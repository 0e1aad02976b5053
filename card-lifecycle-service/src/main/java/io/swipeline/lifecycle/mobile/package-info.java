/** A customer's mobile number, and its verification. */
@NullMarked
package io.swipeline.lifecycle.mobile;

import org.jspecify.annotations.NullMarked;

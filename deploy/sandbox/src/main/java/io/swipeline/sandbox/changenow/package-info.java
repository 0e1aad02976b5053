/** A stand-in for ChangeNOW's API. */
@NullMarked
package io.swipeline.sandbox.changenow;

import org.jspecify.annotations.NullMarked;

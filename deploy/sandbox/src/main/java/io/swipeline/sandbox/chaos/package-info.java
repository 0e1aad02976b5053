/** Runs purchases while things break, then checks the money against the issuers' own view. */
@NullMarked
package io.swipeline.sandbox.chaos;

import org.jspecify.annotations.NullMarked;

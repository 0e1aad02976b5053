/** A stand-in for Twilio's Messages API, with an inbox in place of phones. */
@NullMarked
package io.swipeline.sandbox.twilio;

import org.jspecify.annotations.NullMarked;

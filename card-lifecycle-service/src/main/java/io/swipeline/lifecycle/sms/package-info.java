/** Text messages. */
@NullMarked
package io.swipeline.lifecycle.sms;

import org.jspecify.annotations.NullMarked;

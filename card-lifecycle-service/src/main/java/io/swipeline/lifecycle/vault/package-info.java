/** The keys that what is private is stored under, and the master keys that wrap them. */
@NullMarked
package io.swipeline.lifecycle.vault;

import org.jspecify.annotations.NullMarked;

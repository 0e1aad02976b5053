/** Phones that a customer has bound, and the keys that they sign with. */
@NullMarked
package io.swipeline.lifecycle.devices;

import org.jspecify.annotations.NullMarked;

/** The five packaged services, as processes. */
@NullMarked
package io.swipeline.sandbox.services;

import org.jspecify.annotations.NullMarked;

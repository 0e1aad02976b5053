/** The sandbox's HTTP servers: the front door, and what they share. */
@NullMarked
package io.swipeline.sandbox.web;

import org.jspecify.annotations.NullMarked;

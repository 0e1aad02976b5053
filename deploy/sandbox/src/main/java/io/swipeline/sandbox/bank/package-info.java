/** A stand-in for the program's bank. It writes its files by hand, so that they owe nothing to the library that reads them. */
@NullMarked
package io.swipeline.sandbox.bank;

import org.jspecify.annotations.NullMarked;

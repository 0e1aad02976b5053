/** The files that a business hands in, stored encrypted. */
@NullMarked
package io.swipeline.lifecycle.documents;

import org.jspecify.annotations.NullMarked;

/** The people behind a business: its representatives, owners and staff. */
@NullMarked
package io.swipeline.lifecycle.people;

import org.jspecify.annotations.NullMarked;

/** Who can act for a business, and who can hold its cards. */
@NullMarked
package io.swipeline.lifecycle.staff;

import org.jspecify.annotations.NullMarked;

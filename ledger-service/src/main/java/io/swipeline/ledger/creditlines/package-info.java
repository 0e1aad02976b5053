/** Books what happens to credit lines and deposits outside any card transaction. */
@NullMarked
package io.swipeline.ledger.creditlines;

import org.jspecify.annotations.NullMarked;

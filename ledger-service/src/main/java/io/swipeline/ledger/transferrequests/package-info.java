/** Money that is reserved on a restricted account, moved in parts, and then let go. */
@NullMarked
package io.swipeline.ledger.transferrequests;

import org.jspecify.annotations.NullMarked;

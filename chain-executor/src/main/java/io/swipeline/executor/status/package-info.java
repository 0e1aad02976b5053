/** What an operator needs to see: keys, their funds, and their transactions. */
@NullMarked
package io.swipeline.executor.status;

import org.jspecify.annotations.NullMarked;

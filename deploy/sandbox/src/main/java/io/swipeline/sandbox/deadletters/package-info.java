/** Lists and replays dead letters, on any cluster. */
@NullMarked
package io.swipeline.sandbox.deadletters;

import org.jspecify.annotations.NullMarked;

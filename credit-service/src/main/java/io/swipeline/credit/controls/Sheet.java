package io.swipeline.credit.controls;

import java.util.List;

/** Stored tallies. They only save work: without them, the same is counted from the journal. */
record Sheet(String id, List<Tally> tallies) {}

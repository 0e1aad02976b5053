package io.swipeline.credit.spending;

/** A spend in the journal. Under a subject's lock, every line of it that is yet to come has a higher {@code seq}. */
public record Line(long seq, Spend spend) {}

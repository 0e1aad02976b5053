package io.swipeline.credit.controls;

/** One limit, counted for one card, account or business. */
record Meter(Control limit, String subject) {

    /** Tallies are stored together by this: a row for a card or an account, and one for each limit of a business. */
    String sheet() {
        return limit.scope() == Reach.BUSINESS ? limit.id() : subject;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Meter meter && meter.limit.id().equals(limit.id()) && meter.subject.equals(subject);
    }

    @Override
    public int hashCode() {
        return limit.id().hashCode() * 31 + subject.hashCode();
    }
}

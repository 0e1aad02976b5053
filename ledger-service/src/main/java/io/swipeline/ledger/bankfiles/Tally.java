package io.swipeline.ledger.bankfiles;

import io.swipeline.platform.values.Times;
import java.util.ArrayList;
import java.util.List;

/** What one report came to. */
final class Tally {
    private static final int MAX_NOTES = 100;

    private final List<String> notes = new ArrayList<>();
    private int items;
    private int repeated;
    private int unmatched;

    void count(int more) {
        items += more;
    }

    void countRepeats(int more) {
        repeated += more;
    }

    void countUnmatched(String why) {
        unmatched++;
        note(why);
    }

    void note(String text) {
        if (notes.size() < MAX_NOTES) {
            notes.add(text);
        }
    }

    BankFile of(String fileId, Report report) {
        return new BankFile(
                fileId, report.type(), report.messageId(), items, repeated, unmatched, notes, null, Times.now());
    }
}

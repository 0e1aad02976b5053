package io.swipeline.ledger.books;

import io.swipeline.platform.events.EntryPosted.Posting;
import java.util.ArrayList;
import java.util.List;

/** The postings of one entry, in one asset, being put together. */
public final class Postings {
    public static final String USDC = "USDC";

    private final String asset;
    private final List<Posting> postings = new ArrayList<>();

    public Postings(String asset) {
        this.asset = asset;
    }

    /** A negative amount goes the other way, and zero is left out. */
    public Postings move(String purpose, String source, String destination, long units) {
        if (units > 0) {
            postings.add(new Posting(purpose, source, destination, units, asset));
        } else if (units < 0) {
            postings.add(new Posting(purpose, destination, source, -units, asset));
        }
        return this;
    }

    public List<Posting> list() {
        return List.copyOf(postings);
    }
}

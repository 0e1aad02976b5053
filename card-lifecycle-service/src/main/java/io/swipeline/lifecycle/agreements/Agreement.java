package io.swipeline.lifecycle.agreements;

import java.time.Instant;

/**
 * One version of some terms. It never changes.
 *
 * @param required whether a card is issued only to those who have accepted it
 */
public record Agreement(
        String id, String key, int version, String title, String url, boolean required, Instant publishedAt) {}

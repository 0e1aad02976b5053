package io.swipeline.platform.events.internal;

/** A card as its issuer names it. */
public record IssuerCard(String issuer, String issuerCardId) {

    public String key() {
        return issuer + ":" + issuerCardId;
    }
}

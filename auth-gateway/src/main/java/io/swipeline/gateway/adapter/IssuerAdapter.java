package io.swipeline.gateway.adapter;

import java.util.List;

/** Translates one issuer's protocol. It decides nothing and keeps nothing. Every such bean is served. */
public interface IssuerAdapter {

    /** The name under which this issuer's cards are linked. */
    String issuer();

    /** None while the issuer is not configured. */
    List<Endpoint> endpoints();

    /** The gateway starts only if some adapter does. */
    default boolean takesSwipes() {
        return !endpoints().isEmpty();
    }
}

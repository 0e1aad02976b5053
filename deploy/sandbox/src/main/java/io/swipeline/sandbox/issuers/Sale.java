package io.swipeline.sandbox.issuers;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.swipeline.platform.values.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** An issuer's own record of one purchase. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class Sale {
    final String id;
    final String issuer;
    final String issuerCardId;
    final String merchant;
    /** Whatever the issuer's format repeats in later messages. */
    final List<JsonNode> history = new ArrayList<>();
    /** The whole hold, before captures. */
    long holdCents;

    long capturedCents;
    long refundedCents;
    boolean closed;
    String lastRequestId = "";
    Shop shop = Shop.UNKNOWN;
    String currency = Money.USD;

    /** Whether the issuer declined it as fraud. */
    boolean suspected;

    @JsonCreator
    public Sale(
            @JsonProperty("id") String id,
            @JsonProperty("issuer") String issuer,
            @JsonProperty("issuerCardId") String issuerCardId,
            @JsonProperty("merchant") String merchant) {
        this.id = id;
        this.issuer = issuer;
        this.issuerCardId = issuerCardId;
        this.merchant = merchant;
    }

    public static Sale open(String issuer, String issuerCardId, String merchant) {
        return new Sale(UUID.randomUUID().toString(), issuer, issuerCardId, merchant);
    }

    public Sale at(Shop place) {
        shop = place;
        return this;
    }

    public Sale in(String code) {
        currency = code;
        return this;
    }

    public String id() {
        return id;
    }

    public String issuer() {
        return issuer;
    }

    public long openCents() {
        return closed ? 0 : Math.max(0, holdCents - capturedCents);
    }

    public long capturedCents() {
        return capturedCents;
    }

    public long refundedCents() {
        return refundedCents;
    }
}

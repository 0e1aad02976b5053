package io.swipeline.platform.events.internal;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.values.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An issuer's question, in no issuer's format.
 *
 * @param requestId the same on every retry of this request, and on no other request of this issuer
 * @param references the issuer's ids for the purchase; none if it left them out
 * @param approval the fact that holds if we approve in full, keyed as the issuer's own notice of it will be
 * @param smallestPartialCents the least that we may approve instead of the whole amount; null if all or nothing
 * @param riskScore how suspect the issuer or its network finds it, out of 100
 */
public record AuthorizationRequest(
        IssuerCard card,
        String requestId,
        List<String> references,
        RequestKind kind,
        Money amount,
        Fact approval,
        @Nullable Long smallestPartialCents,
        Merchant merchant,
        @Nullable Integer riskScore) {}

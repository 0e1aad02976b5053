package io.swipeline.gateway.issuers.rain;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swipeline.gateway.adapter.Answer;
import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.adapter.Endpoint;
import io.swipeline.gateway.adapter.IssuerAdapter;
import io.swipeline.gateway.adapter.Payload;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.secrets.Secrets;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Rain sends everything to one URL, and takes HTTP 200 as an approval whatever the body says. */
@Singleton
public class RainAdapter implements IssuerAdapter {
    static final String ISSUER = "rain";

    private final Optional<Secrets> secrets;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Reply(boolean success, @Nullable String rejectionCode) {}

    public RainAdapter(RainSettings settings) {
        secrets = settings.secrets().map(values -> Secrets.of("swipeline.issuers.rain.secrets", values));
    }

    @Override
    public String issuer() {
        return ISSUER;
    }

    @Override
    public List<Endpoint> endpoints() {
        return secrets.stream()
                .map(keys -> new Endpoint(
                        "/webhooks/rain",
                        webhook -> webhook.isSignedIn("Signature", keys)
                                || webhook.isSignedIn("Secondary-Signature", keys),
                        RainAdapter::translate))
                .toList();
    }

    private static Delivery translate(Payload envelope) {
        String resource = envelope.at("resource").requiredKeyword();
        String action = envelope.at("action").requiredKeyword();
        String type = envelope.at("body.type").keyword();
        boolean spend = resource.equals("transaction") && (type.isEmpty() || type.equals("spend"));
        String kind = resource + "." + action;
        if (action.equals("requested")) {
            return spend
                    ? new Delivery.Question(new RainSpend(envelope).request(), RainAdapter::answer)
                    : new Delivery.Refusal(kind, decline("NOT_PERMITTED"));
        }
        Optional<? extends Message> notice =
                spend ? new RainSpend(envelope).notice(action) : RainServicing.notice(kind, envelope);
        return notice.map(Delivery.News::of).orElse(Delivery.News.ignoring(kind));
    }

    private static Answer answer(Verdict verdict) {
        if (verdict.reason() == null) {
            return Answer.of(200, new Reply(true, null));
        }
        return decline(
                switch (verdict.reason()) {
                    case INSUFFICIENT_CREDIT,
                            LOW_HEALTH_FACTOR,
                            INSUFFICIENT_FUNDS,
                            PAYMENT_OVERDUE,
                            SHORTFALL_OUTSTANDING -> "INSUFFICIENT_FUNDS";
                    case UNKNOWN_CARD,
                            CARD_INACTIVE,
                            CARD_BLOCKED,
                            CARD_EXPIRED,
                            LIST_CONTROL,
                            POLICY_REFUSED,
                            SPENDING_LIMIT,
                            ACCOUNT_INACTIVE,
                            DELEGATION_MISSING,
                            UNSUPPORTED_CURRENCY,
                            TRANSACTION_CLOSED -> "NOT_PERMITTED";
                    case REQUEST_CONFLICT, FRAUD_SUSPECTED -> "SUSPICIOUS_TRANSACTION";
                    case INTERNAL_ERROR -> "UNKNOWN";
                });
    }

    private static Answer decline(String code) {
        return Answer.of(403, new Reply(false, code));
    }
}

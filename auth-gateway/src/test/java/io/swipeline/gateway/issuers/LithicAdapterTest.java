package io.swipeline.gateway.issuers;

import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.issuers.lithic.LithicAdapter;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.values.Money;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LithicAdapterTest {
    private static final String ASK = "/webhooks/lithic/authorization";
    private static final String TELL = "/webhooks/lithic/events";

    private final Wire wire = new Wire(new LithicAdapter(() -> Wire.BOTH_SECRETS));

    private static String request(String status, String fields) {
        return "{'token':'t','status':'%s','card':{'token':'c'},%s}".formatted(status, fields);
    }

    private static String transaction(long hold, String... events) {
        return "{'event_type':'card_transaction.updated','token':'t','card_token':'c','status':'SETTLED','amounts':{'hold':{'amount':%d}},'events':[%s]}"
                .formatted(hold, String.join(",", events));
    }

    private static String event(String type, String result, long cents) {
        return "{'token':'%1$s','type':'%1$s','result':'%2$s','amounts':{'cardholder':{'amount':%3$d}}}"
                .formatted(type, result, cents);
    }

    private boolean accepts(String secret, long secondsAgo) throws Exception {
        long time = Wire.NOW.getEpochSecond() - secondsAgo;
        String signatures = "v1,AAAA " + new Webhook(secret).sign("msg_1", time, "{}");
        return wire.accepts(
                ASK,
                "{}",
                Map.of(
                        "webhook-id",
                        "msg_1",
                        "webhook-timestamp",
                        String.valueOf(time),
                        "webhook-signature",
                        signatures));
    }

    @Test
    void whatStandardWebhooksSignsIsAcceptedForFiveMinutesEitherWay() throws Exception {
        assertThat(accepts(Wire.OLD_SECRET, 300)).isTrue();
        assertThat(accepts(Wire.NEW_SECRET, -300)).isTrue();
        assertThat(accepts(Wire.NEW_SECRET, 301)).isFalse();
        assertThat(accepts(Wire.WRONG_SECRET, 0)).isFalse();
    }

    @Test
    void aPaddedHoldIsWhatIsDecided() {
        String amounts = "'amounts':{'hold':{'amount':-7500},'cardholder':{'amount':100,'currency':'USD'}}";
        assertThat(wire.ask(ASK, request("AUTHORIZATION", amounts)).request().amount())
                .isEqualTo(Money.usd(7_500));
    }

    @Test
    void theLegacyAmountStillWorks() {
        assertThat(wire.ask(ASK, request("FINANCIAL_AUTHORIZATION", "'authorization_amount':52"))
                        .request())
                .extracting(AuthorizationRequest::kind, AuthorizationRequest::amount)
                .containsExactly(RequestKind.SINGLE_MESSAGE, Money.usd(52));
    }

    @Test
    void onlyAPartialApprovalNamesAnAmount() {
        Delivery.Question question = wire.ask(
                ASK, request("AUTHORIZATION", "'amount':900,'pos':{'terminal':{'partial_approval_capable':true}}"));
        assertThat(Wire.body(question.phrase().apply(Wire.approved(900))))
                .isEqualTo("{'result':'APPROVED','token':'t'}");
        assertThat(Wire.body(question.phrase().apply(Wire.approved(400))))
                .isEqualTo("{'result':'APPROVED','token':'t','approved_amount':400}");
    }

    @Test
    void aHoldIsStatedBeforeItsCaptures() {
        assertThat(wire.facts(
                        TELL,
                        transaction(
                                -5_000,
                                event("AUTHORIZATION", "APPROVED", 9_000),
                                event("CLEARING", "APPROVED", 4_000))))
                .containsExactly("captured 4000", "stated 9000");
    }

    @Test
    void aDeclinedEventAndAPendingCreditMoveNothing() {
        assertThat(wire.facts(
                        TELL,
                        transaction(
                                700, event("CREDIT_AUTHORIZATION", "APPROVED", 700), event("RETURN", "DECLINED", 700))))
                .containsExactly("stated 0");
    }

    @Test
    void reversingASingleMessagePurchaseUndoesItsCapture() {
        assertThat(wire.facts(
                        TELL,
                        transaction(
                                0,
                                event("FINANCIAL_AUTHORIZATION", "APPROVED", 900),
                                event("AUTHORIZATION_REVERSAL", "APPROVED", 900))))
                .containsExactly("captured 900", "capture_reversed 900", "stated 0");
    }
}

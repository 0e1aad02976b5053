package io.swipeline.gateway.issuers;

import static org.assertj.core.api.Assertions.assertThat;

import com.stripe.net.Webhook;
import io.swipeline.gateway.adapter.Answer;
import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.issuers.stripe.StripeAdapter;
import io.swipeline.gateway.issuers.stripe.StripeSettings;
import io.swipeline.platform.events.internal.Fact;
import io.swipeline.platform.events.internal.IssuerNotice;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeAdapterTest {
    private static final String ASK = "/webhooks/stripe/authorization";
    private static final String TELL = "/webhooks/stripe/events";

    private final Wire wire = new Wire(new StripeAdapter(new StripeSettings() {
        @Override
        public Optional<List<String>> paymentSecrets() {
            return Optional.empty();
        }

        @Override
        public Optional<List<String>> secrets() {
            return Wire.BOTH_SECRETS;
        }

        @Override
        public String apiVersion() {
            return "fallback";
        }
    }));

    private static String event(String type, String object) {
        return "{'id':'evt','api_version':'2026-12-16.endive','type':'%s','data':{'object':{%s}}}"
                .formatted(type, object);
    }

    private static String request(String pending) {
        return event(
                "issuing_authorization.request",
                "'id':'iauth','card':{'id':'ic'},'amount':0,'pending_request':{" + pending + "}");
    }

    private boolean accepts(String secret, long secondsAgo) throws Exception {
        long time = Wire.NOW.getEpochSecond() - secondsAgo;
        String header = "t=%d,v1=00,v1=%s,v0=ff".formatted(time, Webhook.Util.computeHmacSha256(secret, time + ".{}"));
        return wire.accepts(ASK, "{}", Map.of("Stripe-Signature", header));
    }

    @Test
    void whatStripesLibrarySignsIsAcceptedForFiveMinutes() throws Exception {
        assertThat(accepts(Wire.OLD_SECRET, 0)).isTrue();
        assertThat(accepts(Wire.NEW_SECRET, 300)).isTrue();
        assertThat(accepts(Wire.NEW_SECRET, 301)).isFalse();
        assertThat(accepts(Wire.NEW_SECRET, -301)).isFalse();
        assertThat(accepts(Wire.WRONG_SECRET, 0)).isFalse();
    }

    @Test
    void theAnswerEchoesTheEventsVersion() {
        Answer answer =
                wire.ask(ASK, request("'amount':900,'currency':'usd'")).phrase().apply(Wire.approved(900));
        assertThat(answer.headers()).containsEntry("Stripe-Version", "2026-12-16.endive");
        assertThat(Wire.body(answer)).isEqualTo("{'approved':true}");
    }

    @Test
    void aVersionThatIsNotOneNeverReachesAHeader() {
        String odd = request("'amount':900").replace("2026-12-16.endive", "x\\r\\nSet-Cookie: y");
        assertThat(wire.ask(ASK, odd).phrase().apply(Wire.NO_CREDIT).headers())
                .containsEntry("Stripe-Version", "fallback");
    }

    @Test
    void aPartialApprovalCannotGoUnderTheCashback() {
        Delivery.Question question = wire.ask(
                ASK, request("'amount':900,'is_amount_controllable':true,'amount_details':{'cashback_amount':200}"));
        assertThat(question.request().smallestPartialCents()).isEqualTo(200);
        assertThat(Wire.body(question.phrase().apply(Wire.approved(500)))).isEqualTo("{'approved':true,'amount':500}");
        assertThat(wire.ask(ASK, request("'amount':900")).request().smallestPartialCents())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"capture,-900,captured 900", "refund,900,refunded 900", "refund,-900,refund_reversed 900"})
    void aTransactionsSignIsTheChangeToOurBalance(String type, long amount, String fact) {
        String object = "'id':'ipi','card':'ic','authorization':null,'type':'%s','amount':%d".formatted(type, amount);
        assertThat(wire.facts(TELL, event("issuing_transaction.created", object)))
                .containsExactly(fact);
    }

    @Test
    void aDisputeFindsItsCardThroughItsCapture() {
        IssuerNotice capture = wire.purchases(
                        TELL,
                        event("issuing_transaction.created", "'id':'ipi','card':'ic','type':'capture','amount':-9"))
                .get(0);
        IssuerNotice dispute = wire.purchases(
                        TELL, event("issuing_dispute.funds_reinstated", "'id':'idp','transaction':'ipi','amount':9"))
                .get(0);
        assertThat(dispute.card()).isEqualTo(capture.cardAlias());
        assertThat(dispute.facts()).extracting(Fact::kind).containsExactly(Fact.Kind.CHARGED_BACK);
    }

    @Test
    void anOldStyleExpiryReleasesTheHoldWhateverItsAmount() {
        String object = "'id':'iauth','card':{'id':'ic'},'amount':900,'approved':true,'status':'reversed'";
        assertThat(wire.facts(TELL, event("issuing_authorization.updated", object)))
                .containsExactly("stated 0");
    }

    @Test
    void aRequestAtTheEventsEndpointDrawsNothing() {
        assertThat(wire.tell(TELL, request("'amount':900")).ignored()).containsExactly("issuing_authorization.request");
    }
}

package io.swipeline.gateway.issuers;

import static org.assertj.core.api.Assertions.assertThat;

import io.swipeline.gateway.adapter.Answer;
import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.issuers.rain.RainAdapter;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.RequestKind;
import io.swipeline.platform.events.internal.AuthorizationRequest;
import io.swipeline.platform.events.internal.Verdict;
import io.swipeline.platform.values.Money;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RainAdapterTest {
    private static final String PATH = "/webhooks/rain";

    private final Wire wire = new Wire(new RainAdapter(() -> Optional.of(List.of(Wire.NEW_SECRET))));

    private static String spend(String action, String fields) {
        return "{'id':'hook','resource':'transaction','action':'%s','body':{'id':'t','type':'spend','spend':{'cardId':'c',%s}}}"
                .formatted(action, fields);
    }

    @Test
    void duringARotationTheSecondSignatureIsEnough() throws Exception {
        String old = Wire.hexHmac("HmacSHA256", Wire.OLD_SECRET, "{}");
        assertThat(wire.accepts(PATH, "{}", Map.of("Signature", old))).isFalse();
        assertThat(wire.accepts(
                        PATH,
                        "{}",
                        Map.of(
                                "Signature",
                                old,
                                "Secondary-Signature",
                                Wire.hexHmac("HmacSHA256", Wire.NEW_SECRET, "{}"))))
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(DeclineReason.class)
    void noDeclineIsEverA200(DeclineReason reason) {
        Answer answer =
                wire.ask(PATH, spend("requested", "'amount':900")).phrase().apply(Verdict.declined(reason));
        assertThat(answer.status()).isEqualTo(403);
        assertThat(Wire.body(answer))
                .matches(
                        "\\{'success':false,'rejectionCode':'(INSUFFICIENT_FUNDS|SUSPICIOUS_TRANSACTION|NOT_PERMITTED|UNKNOWN)'}");
    }

    @Test
    void aRequestOfAnUnknownKindIsDeclinedNotAcknowledged() {
        Delivery delivery = wire.send(PATH, "{'resource':'transaction','action':'requested','body':{'type':'new'}}");
        assertThat(((Delivery.Refusal) delivery).answer().status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(longs = {5_000, 15_000})
    void anIncrementIsTheDifferenceWhicheverItsAmountMeans(long amount) {
        String fields = "'amount':" + amount + ",'authorizedAmount':15000,'previouslyAuthorizedAmount':10000";
        AuthorizationRequest request =
                wire.ask(PATH, spend("requested", fields)).request();
        assertThat(request.kind()).isEqualTo(RequestKind.INCREMENT);
        assertThat(request.amount()).isEqualTo(Money.usd(5_000));
    }

    @Test
    void aNegativeRequestIsACredit() {
        assertThat(wire.ask(PATH, spend("requested", "'amount':-700,'authorizedAmount':-700"))
                        .request()
                        .kind())
                .isEqualTo(RequestKind.CREDIT);
        assertThat(wire.facts(PATH, spend("created", "'amount':-700,'status':'pending'")))
                .isEmpty();
    }

    @Test
    void aCompletionSentAgainUnderANewIdIsTheSameFact() {
        String completed = spend("completed", "'amount':900,'postedAt':'2026-01-05T08:30:00Z'");
        assertThat(wire.tell(PATH, completed.replace("'hook'", "'again'"))).isEqualTo(wire.tell(PATH, completed));
    }

    @ParameterizedTest
    @CsvSource({
        "900,stale_authorization_closure,expired 0",
        "-900,chargeback,charged_back 900",
        "900,refund,refund_reversed 900",
        "900,reprocessed_settlement,capture_restated 900",
        "900,something_new,captured 900"
    })
    void aCompletionIsReadByItsReason(long amount, String reason, String fact) {
        assertThat(wire.facts(
                        PATH, spend("completed", "'amount':%d,'completionReason':'%s'".formatted(amount, reason))))
                .startsWith(fact);
    }

    @Test
    void otherResourcesAreIgnored() {
        assertThat(wire.tell(PATH, "{'resource':'dispute','action':'created','body':{}}")
                        .ignored())
                .containsExactly("dispute.created");
    }

    @Test
    void aCheckAPurchaseAndItsRefundOnOneTransactionAreThreeRequests() {
        assertThat(Stream.of(0, 900, -900)
                        .map(cents -> wire.ask(PATH, spend("requested", "'amount':" + cents))
                                .request()
                                .requestId()))
                .doesNotHaveDuplicates();
    }
}

package io.swipeline.gateway.issuers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swipeline.gateway.adapter.Delivery;
import io.swipeline.gateway.issuers.basic.BasicAdapter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BasicAdapterTest {
    private static final String ASK = "/webhooks/basic/authorization";
    private static final String TELL = "/webhooks/basic/events";

    private final Wire wire = new Wire(new BasicAdapter(() -> Wire.BOTH_SECRETS));

    private boolean accepts(String body, String signature) {
        return wire.accepts(ASK, body, Map.of("X-Rain-Signature", signature));
    }

    @Test
    void eitherSecretSignsDuringARotation() throws Exception {
        assertThat(accepts("{}", Wire.hexHmac("HmacSHA256", Wire.OLD_SECRET, "{}")))
                .isTrue();
        assertThat(accepts(
                        "{}", Wire.hexHmac("HmacSHA256", Wire.NEW_SECRET, "{}").toUpperCase(Locale.ROOT)))
                .isTrue();
    }

    @Test
    void theSignatureIsOverTheRawBytes() throws Exception {
        String signature = Wire.hexHmac("HmacSHA256", Wire.OLD_SECRET, "{}");
        assertThat(accepts("{ }", signature)).isFalse();
        assertThat(accepts("{}", signature.substring(0, 32))).isFalse();
        assertThat(accepts("{}", Wire.hexHmac("HmacSHA256", Wire.WRONG_SECRET, "{}")))
                .isFalse();
    }

    @Test
    void withoutASecretItHasNoEndpoints() {
        assertThat(new BasicAdapter(Optional::empty).endpoints()).isEmpty();
        assertThatThrownBy(() -> new BasicAdapter(() -> Optional.of(List.of("short"))))
                .hasMessageContaining("SWIPELINE_ISSUERS_BASIC_SECRETS");
    }

    @Test
    void itAnswersAsTheGuideDoes() {
        Delivery.Question question = wire.ask(ASK, "{'id':'a','cardId':'c','amount':900}");
        assertThat(Wire.body(question.phrase().apply(Wire.approved(900))))
                .isEqualTo("{'approved':true,'txHash':'0xabc'}");
        assertThat(Wire.body(question.phrase().apply(Wire.NO_CREDIT)))
                .isEqualTo("{'approved':false,'reason':'insufficient_credit'}");
    }

    @ParameterizedTest
    @CsvSource({
        "refund_reversed,refund_reversed 5",
        "CHARGED_BACK,charged_back 5",
        "chargeback_reversed,chargeback_reversed 5"
    })
    void moneyCanComeBackAndBeTakenAgain(String type, String fact) {
        assertThat(wire.facts(TELL, "{'id':'e','type':'" + type + "','authorizationId':null,'cardId':'c','amount':5}"))
                .containsExactly(fact);
    }

    @Test
    void anUnknownTypeIsIgnored() {
        assertThat(wire.tell(TELL, "{'type':'ping'}").ignored()).containsExactly("ping");
    }
}

package io.swipeline.gateway.adapter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.problems.ProblemException;
import io.swipeline.platform.values.Mcc;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadTest {

    private static Payload parse(String json) {
        return Payload.parse(json.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            null         | is required
            -1           | must not be negative
            9.5          | must be a whole number
            1e-999999999 | must be a whole number
            100000000001 | must be at most 100000000000
            1e999999999  | must be at most 100000000000
            "900"        | must be a number
            [900]        | must be a number
            """)
    void aBadAmountIsNamedWithItsCause(String amount, String complaint) {
        assertThatThrownBy(() -> parse("{\"a\":{\"amount\":" + amount + "}}")
                        .at("a.amount")
                        .cents())
                .hasMessage("a.amount " + complaint);
    }

    @ParameterizedTest
    @CsvSource({
        "19.99,USD,1999",
        "0.29,USD,29",
        "10,USD,1000",
        "'\"4.10\"',USD,410",
        "1.500,USD,150",
        "500,JPY,500",
        "1.234,KWD,1234"
    })
    void aDecimalIsReadExactlyInItsCurrency(String amount, String currency, long cents) {
        assertThat(parse("{\"amount\":" + amount + "}").at("amount").decimalAsCents(currency))
                .isEqualTo(cents);
    }

    @Test
    void aFractionOfACentIsRefusedNotRounded() {
        assertThatThrownBy(() -> parse("{\"amount\":1.005}").at("amount").decimalAsCents("USD"))
                .hasMessageContaining("at most 2 decimals");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{", "[]", "null", "{\"a\":1,\"a\":2}", "{} {}"})
    void anythingButOneObjectIsMalformed(String body) {
        assertThatThrownBy(() -> parse(body))
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        failure -> assertThat(failure.problem().code()).isEqualTo("malformed_body"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void anotherEncodingReadsTheSame(String charset) {
        assertThat(Payload.parse("{\"name\":\"Café Zoë\"}".getBytes(Charset.forName(charset)))
                        .at("name")
                        .text())
                .contains("Café Zoë");
    }

    @Test
    void aDescriptionLosesItsPaddingAndControlCharacters() {
        Payload body = parse("{\"name\":\"  Joe's\\u0000\\n Diner   \",\"blank\":\"  \",\"odd\":{}}");
        assertThat(body.at("name").text()).contains("Joe's Diner");
        assertThat(body.at("blank").text()).isEmpty();
        assertThat(body.at("odd").text()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"FRA,5462,FR,5462", "fr,742,FR,0742", "'  ','',,", "QZZ,12AB,,"})
    void untidyCodesAreTidiedOrUnknown(String country, String mcc, String expectedCountry, String expectedMcc) {
        Payload shop = parse("{\"country\":\"%s\",\"mcc\":\"%s\"}".formatted(country, mcc));
        Payload absent = shop.at("absent");
        Merchant merchant = Codes.merchant(absent, absent, absent, shop.at("country"), shop.at("mcc"), null, absent);
        assertThat(merchant.country()).isEqualTo(expectedCountry);
        assertThat(merchant.mcc()).isEqualTo(expectedMcc == null ? null : new Mcc(expectedMcc));
    }

    @ParameterizedTest
    @CsvSource({"usd,USD", "840,USD", "'',USD", "eur,EUR", "zzz,ZZZ"})
    void aCurrencyIsNeverMistakenForAnother(String given, String expected) {
        assertThat(Codes.currency(parse("{\"c\":\"" + given + "\"}").at("c"))).isEqualTo(expected);
    }
}

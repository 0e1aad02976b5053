package io.swipeline.gateway.issuers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swipeline.gateway.adapter.IssuerAdapter;
import io.swipeline.gateway.issuers.basic.BasicAdapter;
import io.swipeline.gateway.issuers.lithic.LithicAdapter;
import io.swipeline.gateway.issuers.marqeta.MarqetaAdapter;
import io.swipeline.gateway.issuers.marqeta.MarqetaSettings;
import io.swipeline.gateway.issuers.rain.RainAdapter;
import io.swipeline.gateway.issuers.stripe.StripeAdapter;
import io.swipeline.gateway.issuers.stripe.StripeSettings;
import io.swipeline.platform.events.Message;
import io.swipeline.platform.events.ShipmentChanged;
import io.swipeline.platform.events.WalletTokenChanged;
import io.swipeline.platform.events.internal.CardNotice;
import io.swipeline.platform.events.internal.CardNotice.State;
import io.swipeline.platform.events.internal.IssuerCard;
import io.swipeline.platform.events.internal.UserNotice;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each issuer's word about a card itself comes out in the same terms. */
class ServicingTest {

    private static final Instant AT = Instant.parse("2026-03-01T12:00:00Z");

    private static CardNotice only(IssuerAdapter adapter, String path, String json) {
        List<Message> notices = new Wire(adapter).tell(path, json).notices();
        assertThat(notices).hasSize(1);
        return (CardNotice) notices.get(0);
    }

    @Test
    void rainNamesItsCardsAndUsers() {
        RainAdapter rain = new RainAdapter(() -> Wire.BOTH_SECRETS);
        assertThat(only(
                                rain,
                                "/webhooks/rain",
                                "{'resource':'card','action':'updated','body':{'id':'c','status':'canceled'}}")
                        .state())
                .isEqualTo(State.CLOSED);
        assertThat(only(
                                rain,
                                "/webhooks/rain",
                                "{'resource':'card','action':'notification','body':{'id':'n','card':{'id':'c'},'tokenWallet':'Apple','reasonCode':'PROVISIONING_DECLINED'}}")
                        .token())
                .isEqualTo(new CardNotice.Token("n", "apple", WalletTokenChanged.Status.DECLINED));
        assertThat(new Wire(rain)
                        .tell(
                                "/webhooks/rain",
                                "{'resource':'user','action':'updated','body':{'id':'u','email':'a@example.com'}}")
                        .notices())
                .containsExactly(new UserNotice("rain", "u"));
    }

    @Test
    void stripesCardCarriesItsShipment() {
        StripeAdapter stripe = new StripeAdapter(new StripeSettings() {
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
                return "";
            }
        });
        assertThat(
                        only(
                                stripe,
                                "/webhooks/stripe/events",
                                "{'type':'issuing_card.updated','created':" + AT.getEpochSecond()
                                        + ",'data':{'object':{'id':'ic_1','status':'inactive','shipping':{'status':'shipped','carrier':'usps','tracking_number':'94'}}}}"))
                .isEqualTo(new CardNotice(
                        new IssuerCard("stripe", "ic_1"),
                        AT,
                        State.LOCKED,
                        new CardNotice.Shipment(ShipmentChanged.Status.SHIPPED, "usps", "94"),
                        null));
        assertThat(only(
                                stripe,
                                "/webhooks/stripe/events",
                                "{'type':'issuing_token.updated','data':{'object':{'id':'t','card':'ic_1','status':'deleted','wallet_provider':'apple_pay'}}}")
                        .token())
                .isEqualTo(new CardNotice.Token("t", "apple_pay", WalletTokenChanged.Status.DEACTIVATED));
    }

    @Test
    void lithicsStatesAreRead() {
        LithicAdapter lithic = new LithicAdapter(() -> Wire.BOTH_SECRETS);
        assertThat(only(
                                lithic,
                                "/webhooks/lithic/events",
                                "{'event_type':'card.updated','card_token':'c','state':'PAUSED'}")
                        .state())
                .isEqualTo(State.LOCKED);
        assertThat(only(
                                lithic,
                                "/webhooks/lithic/events",
                                "{'event_type':'card.shipped','card_token':'c','tracking_number':'1Z'}")
                        .shipment()
                        .trackingNumber())
                .isEqualTo("1Z");
    }

    @Test
    void aStatusThatBasicDoesNotHaveIsNamed() {
        assertThatThrownBy(() -> only(
                        new BasicAdapter(() -> Wire.BOTH_SECRETS),
                        "/webhooks/basic/events",
                        "{'type':'card_status','cardId':'c','status':'gone'}"))
                .hasMessage("status must be one of inactive, active, locked, closed");
    }

    @Test
    void marqetasTransitionCarriesItsStateAndItsFulfilment() {
        MarqetaAdapter marqeta = new MarqetaAdapter(new MarqetaSettings() {
            @Override
            public Optional<String> username() {
                return Optional.of("marqeta");
            }

            @Override
            public Optional<List<String>> passwords() {
                return Wire.BOTH_SECRETS;
            }

            @Override
            public Optional<List<String>> secrets() {
                return Optional.empty();
            }
        });
        assertThat(only(
                        marqeta,
                        "/webhooks/marqeta/events",
                        "{'cards':[{'card_token':'c','state':'SUSPENDED','fulfillment_status':'SHIPPED','created_time':'"
                                + AT + "'}]}"))
                .isEqualTo(new CardNotice(
                        new IssuerCard("marqeta", "c"),
                        AT,
                        State.LOCKED,
                        new CardNotice.Shipment(ShipmentChanged.Status.SHIPPED, null, null),
                        null));
    }
}

package io.swipeline.ledger.topups;

import static java.util.Objects.requireNonNullElse;

import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.StripeException;
import com.stripe.model.BalanceTransaction;
import com.stripe.model.Charge;
import com.stripe.model.PaymentIntent;
import com.stripe.model.Payout;
import com.stripe.model.StripeError;
import com.stripe.net.RequestOptions;
import com.stripe.param.BalanceTransactionListParams;
import com.stripe.param.CustomerCreateParams;
import com.stripe.param.PaymentIntentCreateParams;
import com.stripe.param.PaymentMethodListParams;
import com.stripe.service.V1Services;
import io.swipeline.platform.outside.Party;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Money;
import jakarta.inject.Singleton;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

@Singleton
class StripeAcquirer implements Acquirer {
    private static final long PAGE = 100;

    static {
        Stripe.enableTelemetry = false;
    }

    private final Optional<StripeClient> client;

    private interface Call<T> {
        T on(V1Services stripe) throws StripeException;
    }

    StripeAcquirer(TopUpSettings settings) {
        int timeout = (int) settings.timeout().toMillis();

        client = settings.stripeApiKey()
                .map(key -> StripeClient.builder()
                        .setApiKey(key.strip())
                        .setApiBase(settings.stripeUrl().toString().replaceAll("/+$", ""))
                        .setConnectTimeout(timeout)
                        .setReadTimeout(timeout)
                        .setMaxNetworkRetries(1)
                        .build());
    }

    @Override
    public String createCustomer(CustomerId ours) {
        return call(stripe -> stripe.customers()
                .create(
                        CustomerCreateParams.builder()
                                .putMetadata("swipeline_customer", ours.value())
                                .build(),
                        once(ours.value()))
                .getId());
    }

    @Override
    public Intent create(
            String topUpId, String customer, Money amount, @Nullable String paymentMethodId, boolean save) {
        PaymentIntentCreateParams params = PaymentIntentCreateParams.builder()
                .setAmount(amount.amountCents())
                .setCurrency(amount.currency().toLowerCase(Locale.ROOT))
                .setCustomer(customer)
                .setPaymentMethod(paymentMethodId)
                .addPaymentMethodType("card")
                .setCaptureMethod(PaymentIntentCreateParams.CaptureMethod.MANUAL)
                .setSetupFutureUsage(save ? PaymentIntentCreateParams.SetupFutureUsage.ON_SESSION : null)
                .putMetadata("swipeline_top_up", topUpId)
                .build();
        return translate(call(stripe -> stripe.paymentIntents().create(params, once(topUpId))));
    }

    @Override
    public Intent intent(String id) {
        return translate(call(stripe -> stripe.paymentIntents().retrieve(id)));
    }

    @Override
    public Intent capture(String id) {
        return translate(call(stripe -> stripe.paymentIntents().capture(id)));
    }

    @Override
    public Intent cancel(String id) {
        return translate(call(stripe -> stripe.paymentIntents().cancel(id)));
    }

    /** The latest hundred. */
    @Override
    public List<SavedCard> cards(String customer) {
        return call(stripe -> stripe.paymentMethods()
                        .list(PaymentMethodListParams.builder()
                                .setCustomer(customer)
                                .setType(PaymentMethodListParams.Type.CARD)
                                .setLimit(PAGE)
                                .build()))
                .getData()
                .stream()
                .map(method -> new SavedCard(
                        method.getId(),
                        method.getCard().getBrand(),
                        method.getCard().getLast4(),
                        YearMonth.of(
                                method.getCard().getExpYear().intValue(),
                                method.getCard().getExpMonth().intValue())))
                .toList();
    }

    @Override
    public void detach(String paymentMethodId) {
        call(stripe -> stripe.paymentMethods().detach(paymentMethodId));
    }

    @Override
    public List<Settled> payout(String id) {
        List<Settled> settled = new ArrayList<>();
        Payout payout = call(stripe -> stripe.payouts().retrieve(id));
        if ("in_progress".equals(payout.getReconciliationStatus())) {
            throw Problem.of(503, "provider_unavailable", "Stripe has yet to list what is in " + id)
                    .exception();
        }
        // Stripe cannot say what is in a manual payout.
        if (payout.getStatus().equals("paid") && "completed".equals(payout.getReconciliationStatus())) {
            BalanceTransactionListParams params = BalanceTransactionListParams.builder()
                    .setPayout(id)
                    .setType("charge")
                    .addExpand("data.source")
                    .setLimit(PAGE)
                    .build();
            for (BalanceTransaction one :
                    call(stripe -> stripe.balanceTransactions().list(params)).autoPagingIterable()) {
                if (one.getSourceObject() instanceof Charge charge && charge.getPaymentIntent() != null) {
                    // A fee in another currency than the payment's stays with the conversion, in Stripe's own books.
                    settled.add(new Settled(
                            charge.getPaymentIntent(),
                            one.getCurrency().equals(charge.getCurrency()) ? one.getFee() : 0));
                }
            }
        }
        return settled;
    }

    private static Intent translate(PaymentIntent intent) {
        State state = switch (intent.getStatus()) {
            case "requires_capture" -> State.AUTHORIZED;
            case "succeeded" -> State.CAPTURED;
            case "canceled" -> State.CANCELED;
            default -> State.UNPAID;
        };
        Optional<StripeError> error = Optional.ofNullable(intent.getLastPaymentError());
        return new Intent(
                intent.getId(),
                state,
                state == State.CAPTURED ? intent.getAmountReceived() : intent.getAmount(),
                intent.getClientSecret(),
                error.map(one -> requireNonNullElse(
                                one.getDeclineCode(), requireNonNullElse(one.getCode(), "payment_failed")))
                        .orElse(null),
                intent.getLatestCharge());
    }

    private static RequestOptions once(String key) {
        return RequestOptions.builder().setIdempotencyKey(key).build();
    }

    private <T> T call(Call<T> call) {
        StripeClient stripe =
                client.orElseThrow(Problem.notConfigured("A top-up", "swipeline.top-ups.stripe-api-key")::exception);
        try {
            return call.on(stripe.v1());
        } catch (StripeException e) {
            boolean refused =
                    e.getStripeError() != null && Set.of(400, 402, 404).contains(e.getStatusCode());
            throw (refused
                            ? Problem.of(
                                    422,
                                    "provider_refused",
                                    "Stripe refused: "
                                            + Party.tidy(String.valueOf(
                                                    e.getStripeError().getMessage())))
                            : Problem.of(
                                    503,
                                    "provider_unavailable",
                                    "Stripe cannot be used just now ("
                                            + e.getClass().getSimpleName() + "); try again"))
                    .exception();
        }
    }
}

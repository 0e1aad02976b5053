package io.swipeline.ledger.topups;

import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Money;
import java.time.YearMonth;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A call throws a 503 if its outcome is unknown, and another problem if the acquirer refused it. */
interface Acquirer {

    enum State {
        UNPAID,
        AUTHORIZED,
        CAPTURED,
        CANCELED
    }

    /** {@code failure} is why the last try to pay it failed, and {@code attempt} tells one try from the next. */
    record Intent(
            String id,
            State state,
            long cents,
            String clientSecret,
            @Nullable String failure,
            @Nullable String attempt) {}

    @Schema(name = "PaymentMethod")
    record SavedCard(String id, String brand, String last4, YearMonth expiry) {}

    /** One payment's part of a payout. */
    record Settled(String intentId, long feeCents) {}

    String createCustomer(CustomerId ours);

    /** It is only ever authorized by the customer, and then captured or canceled by us. */
    Intent create(String topUpId, String customer, Money amount, @Nullable String paymentMethodId, boolean save);

    Intent intent(String id);

    Intent capture(String id);

    Intent cancel(String id);

    List<SavedCard> cards(String customer);

    void detach(String paymentMethodId);

    /** Empty unless it has been paid. */
    List<Settled> payout(String id);
}

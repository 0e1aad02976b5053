package io.swipeline.credit.controls;

import io.swipeline.platform.events.DeclineCause;
import io.swipeline.platform.events.DeclineReason;
import io.swipeline.platform.events.Merchant;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.values.Money;
import java.math.BigDecimal;
import java.util.Locale;

/** Says why a control declines a swipe. */
final class Causes {

    private Causes() {}

    static DeclineCause of(Control control, Merchant merchant, String currency) {
        if (control.period() == null) {
            return new DeclineCause(
                    DeclineReason.LIST_CONTROL,
                    Json.name(DeclineReason.LIST_CONTROL),
                    control.id(),
                    "This card cannot be used "
                            + control.conditions().get(0).type().circumstance() + ".");
        }
        String ceiling = control.count() == null
                ? String.format(
                        Locale.US,
                        "%s%,.2f",
                        currency.equals(Money.EUR) ? "€" : "$",
                        BigDecimal.valueOf(control.ceiling(), 2))
                : control.ceiling() + (control.ceiling() == 1 ? " purchase" : " purchases");
        String whose = control.scope() == Reach.BUSINESS
                ? "your business's"
                : control.scope() == Reach.ACCOUNT
                        ? "your account's"
                        : control.scope().isPooled() ? "your" : "your card's";
        return new DeclineCause(
                DeclineReason.SPENDING_LIMIT,
                code(control, merchant),
                control.id(),
                "This would go over %s limit of %s %s%s."
                        .formatted(
                                whose,
                                ceiling,
                                control.window().phrase(),
                                control.conditions().isEmpty() ? "" : " on spending of this kind"));
    }

    private static String code(Control limit, Merchant merchant) {
        String period = switch (limit.window()) {
            case DAILY, HOURS_24 -> "daily";
            case MONTHLY, DAYS_30 -> "monthly";
            default -> "";
        };
        String channel = channel(merchant);
        if (limit.scope().isPooled()) {
            return "account_limit_reached";
        }
        return period.isEmpty() || channel.isEmpty()
                ? "card_limit_reached"
                : "%s_%s_limit_reached_%s".formatted(channel, limit.count() == null ? "amount" : "use", period);
    }

    private static String channel(Merchant merchant) {
        if (merchant.transactionType() == Merchant.TransactionType.ATM_WITHDRAWAL) {
            return "cash_advance";
        }
        return merchant.entryMode() == null
                ? ""
                : switch (merchant.entryMode()) {
                    case CHIP, CONTACTLESS, MAGNETIC_STRIPE -> "card_present";
                    case KEYED, ONLINE, CARD_ON_FILE -> "card_not_present";
                };
    }
}

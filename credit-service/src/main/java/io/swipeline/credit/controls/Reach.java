package io.swipeline.credit.controls;

import static java.util.Objects.requireNonNull;

import io.swipeline.credit.accounts.Card;
import io.swipeline.platform.values.AccountId;
import io.swipeline.platform.values.BusinessId;
import io.swipeline.platform.values.CardId;
import io.swipeline.platform.values.CustomerId;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A control's scope: which cards it applies to, and whose spending a limit counts. */
public enum Reach {
    CARD,
    CARDHOLDER,
    CARDHOLDER_CARDS,
    ACCOUNT,
    ACCOUNT_CARDS,
    BUSINESS,
    BUSINESS_CARDS,
    PARTNER_CARDS,
    /** Each cardholder's cards together. */
    PARTNER_CARDHOLDERS,
    NON_BUSINESS_CARDS,
    /** As {@link #PARTNER_CARDS}, but a limit gives way to one on the card itself. */
    PARTNER_CARDS_DEFAULT;

    /** The target of a control that names nobody. */
    static final String PROGRAM = "program";

    /** A control is found by its target, and then applies only if {@link #covers} says so. */
    static List<String> targetsOf(Card card) {
        return Stream.of(card.id(), card.accountId(), card.customerId(), card.businessId(), PROGRAM)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .toList();
    }

    boolean covers(@Nullable BusinessId business) {
        return this != NON_BUSINESS_CARDS || business == null;
    }

    /** The prefix of the id that it names. Empty for a scope of the whole program. */
    String prefix() {
        return switch (this) {
            case CARD -> "card";
            case CARDHOLDER, CARDHOLDER_CARDS -> "cus";
            case ACCOUNT, ACCOUNT_CARDS -> "acct";
            case BUSINESS, BUSINESS_CARDS -> "biz";
            case PARTNER_CARDS, PARTNER_CARDHOLDERS, NON_BUSINESS_CARDS, PARTNER_CARDS_DEFAULT -> "";
        };
    }

    /** Whose spending is counted. */
    String subject(CardId card, AccountId account, CustomerId customer, @Nullable BusinessId business) {
        return switch (this) {
            case BUSINESS -> requireNonNull(business).value();
            case CARDHOLDER, PARTNER_CARDHOLDERS -> customer.value();
            case ACCOUNT -> account.value();
            default -> card.value();
        };
    }

    boolean isPooled() {
        return this == CARDHOLDER || this == ACCOUNT || this == BUSINESS || this == PARTNER_CARDHOLDERS;
    }
}

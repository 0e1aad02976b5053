package io.swipeline.ledger.fees;

import com.fasterxml.jackson.annotation.JsonCreator;
import io.swipeline.platform.problems.BodyProblems;
import io.swipeline.platform.values.InvalidValueException;
import java.util.stream.Stream;

/** Read in any case, with or without the underscores: {@code ChargeATM} is {@code charge_atm}. */
public enum FeeType {
    CHARGE_ACCOUNT_MAINTENANCE,
    CHARGE_ADDITIONAL_ACCOUNT_MAINTENANCE,
    CHARGE_SHARED_ACCOUNT,
    CHARGE_AUTHORIZED_USER,
    CHARGE_CARD,
    CHARGE_CARD_DELIVERY,
    CHARGE_VIRTUAL_CARD,
    CHARGE_REISSUE_PHYSICAL_CARD,
    CHARGE_REISSUE_VIRTUAL_CARD,
    CHARGE_ADDITIONAL_PHYSICAL_CARD,
    CHARGE_ADDITIONAL_VIRTUAL_CARD,
    CHARGE_CARD_MAINTENANCE,
    CHARGE_TOP_UP_CARD,
    CHARGE_ATM,
    CHARGE_ATM_FOREIGN_CURRENCY,
    CASH_DEPOSIT_RETAIL,
    CASH_WITHDRAWAL_RETAIL,
    CHARGE_SEPA_INSTANT_OUTGOING,
    CHARGE_SEPA_INSTANT_INCOMING,
    CHARGE_MANUAL_SEPA_TRANSFER_PARTNER,
    CHARGE_INCOMING_SWIFT,
    CHARGE_FX_CARD_TRANSACTION,
    CHARGE_GAMBLING_TRANSACTION_PARTNER,
    CHARGE_GAMBLING_OR_CASH_EQUIVALENT,
    BOOSTER_PACKAGE;

    @JsonCreator
    static FeeType named(String name) {
        return Stream.of(values())
                .filter(type -> type.name()
                        .replace("_", "")
                        .equalsIgnoreCase(name.strip().replaceAll("[_-]", "")))
                .findAny()
                .orElseThrow(() -> new InvalidValueException(BodyProblems.mustBeOneOf(values())));
    }
}

package io.swipeline.ledger.closures;

import io.swipeline.ledger.accounts.CashAccount;
import io.swipeline.ledger.calendar.Now;
import io.swipeline.platform.json.Json;
import io.swipeline.platform.problems.Problem;
import io.swipeline.platform.values.Origin;
import java.time.LocalDate;

/** Whether a reason gives notice, and who can give it. */
public enum ClosureReason {
    CUSTOMER_WISH(false, Origin.CUSTOMER),
    /** Only within 14 days of opening. */
    ACCOUNT_REVOCATION(false, Origin.CUSTOMER),
    COMPLIANCE_IMMEDIATE_PARTNER(false, Origin.PROGRAM),
    RELATIONSHIP_TERMINATION(true, Origin.PROGRAM),
    COMPLIANCE_ORDINARY_INTERNAL(true, Origin.ADMIN),
    FATCA_STATUS_INELIGIBLE_ORDINARY(true, Origin.ADMIN),
    INSOLVENCY_ORDINARY_INTERNAL(true, Origin.ADMIN),
    KYC_ORDINARY_INTERNAL(true, Origin.ADMIN),
    RELATIONSHIP_TERMINATION_INTERNAL(true, Origin.ADMIN),
    SEIZURES_ORDINARY_INTERNAL(true, Origin.ADMIN),
    TAX_ID_CHANGE_ORDINARY(true, Origin.ADMIN),
    TERMS_AND_CONDITIONS_BREACH_ORDINARY(true, Origin.ADMIN),
    WRONG_ACCOUNT_TYPE(true, Origin.ADMIN),
    ACCOUNT_REVOCATION_INTERNAL(false, Origin.ADMIN),
    COMPLIANCE_IMMEDIATE_INTERNAL(false, Origin.ADMIN),
    CUSTOMER_WISH_INTERNAL(false, Origin.ADMIN),
    DUNNING_DECOUPLED_CARD_INTERNAL(false, Origin.ADMIN),
    FATCA_STATUS_INELIGIBLE_IMMEDIATE(false, Origin.ADMIN),
    INSOLVENCY_IMMEDIATE_INTERNAL(false, Origin.ADMIN),
    TERMS_AND_CONDITIONS_BREACH_IMMEDIATE(false, Origin.ADMIN);

    private static final int NOTICE_MONTHS = 2;
    private static final int REVOCATION_DAYS = 14;

    private final boolean ordinary;
    private final Origin needs;

    ClosureReason(boolean ordinary, Origin needs) {
        this.ordinary = ordinary;
        this.needs = needs;
    }

    boolean isOrdinary() {
        return ordinary;
    }

    Origin needs() {
        return needs;
    }

    LocalDate dateFrom(Now now) {
        return now.today().plusMonths(ordinary ? NOTICE_MONTHS : 0);
    }

    void checkGivenBy(Origin asker) {
        if (!needs.yieldsTo(asker)) {
            throw Problem.of(403, "forbidden", "This reason needs the " + Json.name(needs) + " key", "reason")
                    .exception();
        }
    }

    void checkInTime(CashAccount account, Now now) {
        if (this == ACCOUNT_REVOCATION
                && now.today().isAfter(now.dateOf(account.openedAt()).plusDays(REVOCATION_DAYS))) {
            throw Problem.of(
                            409,
                            "revocation_window_closed",
                            "An account can be revoked only within " + REVOCATION_DAYS + " days of its opening",
                            "reason")
                    .exception();
        }
    }

    boolean isInsolvency() {
        return this == INSOLVENCY_ORDINARY_INTERNAL || this == INSOLVENCY_IMMEDIATE_INTERNAL;
    }
}

package io.swipeline.ledger.closures;

import io.swipeline.platform.values.Origin;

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

    boolean isInsolvency() {
        return this == INSOLVENCY_ORDINARY_INTERNAL || this == INSOLVENCY_IMMEDIATE_INTERNAL;
    }
}

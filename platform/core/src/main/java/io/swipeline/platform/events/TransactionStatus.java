package io.swipeline.platform.events;

/** A summary of a transaction's amounts. None is final: later money moves a transaction out of any of them. */
public enum TransactionStatus {
    /** The issuer is waiting for our answer. */
    AUTHORIZING,
    /** An approved card check, balance inquiry or announced credit: no money is held. */
    APPROVED,
    /** A hold is open. */
    PENDING,
    DECLINED,
    REVERSED,
    EXPIRED,
    CAPTURED,
    REFUNDED,
    CHARGED_BACK,
    /** Found to be part of another transaction, which took over its facts. */
    MERGED
}

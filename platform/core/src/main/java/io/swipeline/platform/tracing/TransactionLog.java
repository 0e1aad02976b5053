package io.swipeline.platform.tracing;

import io.swipeline.platform.values.TransactionId;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Writes log lines that carry their transaction's id, and its trace's, as fields of their own. */
@Singleton
public class TransactionLog {

    private static final Logger LOG = Logger.getLogger("io.swipeline.transactions");

    private final Traces traces;

    TransactionLog(Traces traces) {
        this.traces = traces;
    }

    public void write(Logger.Level level, TransactionId transaction, String text) {
        write(level, transaction, text, null);
    }

    public void write(Logger.Level level, TransactionId transaction, String text, @Nullable Throwable cause) {
        if (!LOG.isEnabled(level)) {
            return;
        }
        TraceParent trace = traces.of(transaction.value());
        MDC.put("transactionId", transaction.value());
        if (trace != null) {
            MDC.put("traceId", trace.traceId());
        }
        try {
            LOG.log(level, transaction + " " + text, cause);
        } finally {
            MDC.remove("transactionId");
            MDC.remove("traceId");
        }
    }
}

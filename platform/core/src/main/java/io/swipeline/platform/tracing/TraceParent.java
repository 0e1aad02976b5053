package io.swipeline.platform.tracing;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A span's name in the W3C's {@code traceparent} header. */
public record TraceParent(@JsonValue String value) {

    public static final String HEADER = "traceparent";

    private static final TextMapGetter<TraceParent> GETTER = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(TraceParent carrier) {
            return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable TraceParent carrier, String key) {
            return carrier != null && key.equals(HEADER) ? carrier.value() : null;
        }
    };

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public TraceParent {}

    /** Empty unless the span is being recorded. */
    public static Optional<TraceParent> of(Span span) {
        if (!span.getSpanContext().isSampled()) {
            return Optional.empty();
        }
        Map<String, String> headers = new HashMap<>();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.root().with(span), headers, (carrier, key, text) -> headers.put(key, text));
        return Optional.ofNullable(headers.get(HEADER)).map(TraceParent::new);
    }

    public String traceId() {
        return Span.fromContext(context()).getSpanContext().getTraceId();
    }

    Context context() {
        return W3CTraceContextPropagator.getInstance().extract(Context.root(), this, GETTER);
    }
}

package io.swipeline.platform.tracing;

import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.TracerProvider;
import io.opentelemetry.exporter.otlp.http.trace.OtlpHttpSpanExporter;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import io.swipeline.platform.values.Recent;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Spans, by what they are about. A batch holds many swipes, and a draw is sent on one thread and confirmed on another,
 * so a thread's current span says nothing here. Instead each replica remembers the latest span of each subject, such
 * as a transaction's id, and a message about that subject continues from it.
 */
@Singleton
public class Traces {

    private static final int MAX_SUBJECTS = 50_000;

    private final Optional<SdkTracerProvider> sdk;
    private final Tracer tracer;
    private final Map<String, TraceParent> latest = Collections.synchronizedMap(new Recent<>(MAX_SUBJECTS));

    Traces(TracingSettings settings, @ConfigProperty(name = "quarkus.application.name") String service) {
        if (settings.percent() < 0 || settings.percent() > 100) {
            throw new IllegalStateException("swipeline.tracing.percent must be from 0 to 100");
        }
        sdk = settings.endpoint()
                .map(endpoint -> SdkTracerProvider.builder()
                        .addResource(Resource.create(Attributes.of(AttributeKey.stringKey("service.name"), service)))
                        .setSampler(Sampler.parentBased(Sampler.traceIdRatioBased(settings.percent() / 100.0)))
                        .addSpanProcessor(BatchSpanProcessor.builder(OtlpHttpSpanExporter.builder()
                                        .setEndpoint(endpoint.toString())
                                        .build())
                                .build())
                        .build());
        tracer = sdk.map(TracerProvider.class::cast)
                .orElse(TracerProvider.noop())
                .get("swipeline");
    }

    /** Begins a trace. The caller ends the span. */
    public Span begin(String name, String subject) {
        return remember(
                subject,
                tracer.spanBuilder(name)
                        .setNoParent()
                        .setSpanKind(SpanKind.SERVER)
                        .startSpan());
    }

    /** A span that does nothing if there is no parent. The caller ends it. */
    public Span follow(@Nullable TraceParent parent, String name, SpanKind kind, Instant start) {
        return parent == null
                ? Span.getInvalid()
                : tracer.spanBuilder(name)
                        .setParent(parent.context())
                        .setSpanKind(kind)
                        .setStartTimestamp(start)
                        .startSpan();
    }

    public Span remember(String subject, Span span) {
        TraceParent.of(span).ifPresent(parent -> latest.put(subject, parent));
        return span.setAttribute("swipeline.subject", subject);
    }

    /** Has messages about the new subject continue the trace of the old one. */
    public void handOver(String from, String to) {
        TraceParent parent = latest.get(from);
        if (parent != null) {
            latest.put(to, parent);
        } else {
            latest.remove(to);
        }
    }

    public @Nullable TraceParent of(String subject) {
        return latest.get(subject);
    }

    @PreDestroy
    void close() {
        sdk.ifPresent(provider -> provider.shutdown().join(2, TimeUnit.SECONDS));
    }
}

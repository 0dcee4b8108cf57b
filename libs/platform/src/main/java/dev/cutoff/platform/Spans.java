package dev.cutoff.platform;

import io.grpc.ForwardingServerCall;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanBuilder;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigurationException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that touches OpenTelemetry, so that none of it is loaded while tracing is off. */
final class Spans implements ServerInterceptor {
  private static final TextMapGetter<String> ONE_HEADER =
      new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String header) {
          return List.of(Tracing.HEADER.name());
        }

        @Override
        public @Nullable String get(@Nullable String header, String key) {
          return key.equals(Tracing.HEADER.name()) ? header : null;
        }
      };

  private final OpenTelemetrySdk sdk;
  private final Tracer tracer;

  Spans(String service, Map<String, String> variables) {
    Map<String, String> properties = new HashMap<>();
    properties.put("otel.service.name", "cutoff-" + service);
    properties.put("otel.metrics.exporter", "none");
    properties.put("otel.logs.exporter", "none");
    properties.put("otel.exporter.otlp.protocol", "http/protobuf");
    variables.forEach(
        (name, value) -> properties.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), value));
    try {
      sdk =
          AutoConfiguredOpenTelemetrySdk.builder()
              .addPropertiesSupplier(() -> properties)
              .disableShutdownHook()
              .build()
              .getOpenTelemetrySdk();
    } catch (ConfigurationException unusable) {
      throw new SetupException(
          "Tracing cannot start: " + unusable.getMessage() + ". Check the OTEL_ variables.");
    }
    tracer = sdk.getTracer("dev.cutoff");
  }

  static String current() {
    Map<String, String> headers = new HashMap<>();
    W3CTraceContextPropagator.getInstance()
        .inject(Context.current(), headers, (unused, name, value) -> headers.put(name, value));
    return headers.getOrDefault(Tracing.HEADER.name(), "");
  }

  <T> T inSpan(String name, String parent, String resource, Supplier<T> work) {
    Span span =
        begin(name, parent, Context.current())
            .setSpanKind(parent.isEmpty() ? SpanKind.INTERNAL : SpanKind.CONSUMER)
            .setAttribute("cutoff.resource", resource)
            .startSpan();
    try {
      return Context.current().with(span).wrapSupplier(work).get();
    } catch (RuntimeException failure) {
      // Its message may name people.
      span.setStatus(StatusCode.ERROR, failure.getClass().getSimpleName());
      throw failure;
    } finally {
      span.end();
    }
  }

  private SpanBuilder begin(String name, @Nullable String parent, Context otherwise) {
    return tracer
        .spanBuilder(name)
        .setParent(W3CTraceContextPropagator.getInstance().extract(otherwise, parent, ONE_HEADER));
  }

  @Override
  public <Q, A> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
    String method = call.getMethodDescriptor().getFullMethodName();
    if (method.startsWith("grpc.")) {
      return next.startCall(call, headers);
    }
    Span span =
        begin(method, headers.get(Tracing.HEADER), Context.root())
            .setSpanKind(SpanKind.SERVER)
            .setAttribute("rpc.system", "grpc")
            .startSpan();
    ServerCall<Q, A> noted =
        new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
          @Override
          public void close(Status status, Metadata trailers) {
            span.setAttribute("rpc.grpc.status_code", status.getCode().value());
            span.setStatus(
                status.isOk() ? StatusCode.UNSET : StatusCode.ERROR, status.getCode().name());
            super.close(status, trailers);
          }
        };
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
        next.startCall(noted, headers)) {
      @Override
      public void onHalfClose() {
        Context.root().with(span).wrap(super::onHalfClose).run();
      }

      @Override
      public void onComplete() {
        span.end();
        super.onComplete();
      }

      @Override
      public void onCancel() {
        span.end();
        super.onCancel();
      }
    };
  }

  void close() {
    sdk.close();
  }
}

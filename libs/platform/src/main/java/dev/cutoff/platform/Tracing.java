package dev.cutoff.platform;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.stub.AbstractStub;
import io.grpc.stub.MetadataUtils;
import io.micronaut.context.annotation.Value;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One trace for a run, through OpenTelemetry. Without an endpoint in its standard variables the SDK
 * is never loaded, and no span or header is made. Spans name rounds and runs, and no person.
 */
@Singleton
public final class Tracing implements AutoCloseable {
  public static final Metadata.Key<String> HEADER =
      Metadata.Key.of("traceparent", Metadata.ASCII_STRING_MARSHALLER);

  /** By any service of this process. */
  private static final AtomicBoolean IN_USE = new AtomicBoolean();

  private final @Nullable Spans spans;

  public Tracing(Settings settings, @Value("${micronaut.application.name}") String service) {
    Map<String, String> variables = settings.startingWith("OTEL_");
    boolean isOn =
        variables.containsKey("OTEL_EXPORTER_OTLP_ENDPOINT")
            || variables.containsKey("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT");
    spans = isOn ? new Spans(service, variables) : null;
    if (isOn) {
      IN_USE.set(true);
    }
  }

  /** The W3C {@code traceparent} of this thread's span; empty if there is none. */
  public static String current() {
    return IN_USE.get() ? Spans.current() : "";
  }

  /**
   * Does work in a span of its own.
   *
   * @param parent a {@code traceparent}, or empty for this thread's span
   */
  public <T> T inSpan(String name, String parent, String resource, Supplier<T> work) {
    return spans == null ? work.get() : spans.inSpan(name, parent, resource, work);
  }

  /** Gives each call that a server takes a span. */
  ServerInterceptor ofCalls() {
    return spans != null
        ? spans
        : new ServerInterceptor() {
          @Override
          public <Q, A> ServerCall.Listener<Q> interceptCall(
              ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
            return next.startCall(call, headers);
          }
        };
  }

  /** Has another service go on with this thread's trace. */
  public static <S extends AbstractStub<S>> S passedOn(S stub) {
    String trace = current();
    if (trace.isEmpty()) {
      return stub;
    }
    Metadata headers = new Metadata();
    headers.put(HEADER, trace);
    return stub.withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers));
  }

  @PreDestroy
  @Override
  public void close() {
    if (spans != null) {
      spans.close();
    }
  }
}

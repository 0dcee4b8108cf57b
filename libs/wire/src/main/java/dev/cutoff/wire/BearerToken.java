package dev.cutoff.wire;

import io.grpc.CallCredentials;
import io.grpc.Metadata;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Sends a token with every call. */
public final class BearerToken extends CallCredentials {
  public static final Metadata.Key<String> HEADER =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
  public static final String PREFIX = "Bearer ";

  private final Supplier<String> token;

  public BearerToken(Supplier<String> token) {
    this.token = token;
  }

  @Override
  public void applyRequestMetadata(
      CallCredentials.RequestInfo request,
      Executor executor,
      CallCredentials.MetadataApplier applier) {
    Metadata headers = new Metadata();
    headers.put(HEADER, PREFIX + token.get());
    applier.apply(headers);
  }
}

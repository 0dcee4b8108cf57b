package dev.cutoff.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ServerBuilder;
import io.grpc.TlsChannelCredentials;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** How gRPC connections are secured and kept. */
@Singleton
public final class Transport implements BeanCreatedEventListener<ServerBuilder<?>> {
  /** Clients look the name up again when a connection ends, and so find new replicas. */
  private static final Duration CONNECTION_AGE = Duration.ofMinutes(5);

  private final Settings settings;

  Transport(Settings settings) {
    this.settings = settings;
  }

  /** TLS that trusts the PEM file which the setting names; without the setting, plain text. */
  public static ChannelCredentials toServer(Settings settings, String authoritySetting) {
    Optional<String> authority = settings.fileText(authoritySetting);
    try {
      return authority.isEmpty()
          ? InsecureChannelCredentials.create()
          : TlsChannelCredentials.newBuilder().trustManager(bytes(authority.get())).build();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  @Override
  public ServerBuilder<?> onCreated(BeanCreatedEvent<ServerBuilder<?>> event) {
    ServerBuilder<?> server =
        event
            .getBean()
            .maxConnectionAge(CONNECTION_AGE.toSeconds(), TimeUnit.SECONDS)
            .keepAliveTime(1, TimeUnit.MINUTES)
            .permitKeepAliveTime(10, TimeUnit.SECONDS);
    settings
        .fileText("TLS_CERT")
        .ifPresent(
            chain -> {
              settings.require("TLS_KEY", "the PEM file of the certificate's private key");
              try {
                server.useTransportSecurity(
                    bytes(chain), bytes(settings.fileText("TLS_KEY").orElseThrow()));
              } catch (IllegalArgumentException unusable) {
                throw new SetupException(
                    "CUTOFF_TLS_CERT and CUTOFF_TLS_KEY must name PEM files: a certificate chain,"
                        + " and its key in PKCS #8.");
              }
            });
    return server;
  }

  private static InputStream bytes(String pem) {
    return new ByteArrayInputStream(pem.getBytes(UTF_8));
  }
}

package dev.cutoff.intake.json;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import io.grpc.BindableService;
import io.grpc.CallOptions;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerInterceptor;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Calls this process's own gRPC services through their interceptors, so that no check can differ.
 */
@Singleton
final class UnaryCalls implements AutoCloseable {
  private final Server server;
  private final ManagedChannel channel;

  UnaryCalls(List<BindableService> services, List<ServerInterceptor> interceptors)
      throws IOException {
    String name = InProcessServerBuilder.generateName();
    InProcessServerBuilder builder = InProcessServerBuilder.forName(name).directExecutor();
    services.forEach(builder::addService);
    interceptors.forEach(builder::intercept);
    server = builder.build().start();
    channel = InProcessChannelBuilder.forName(name).directExecutor().disableRetry().build();
  }

  Optional<MethodDescriptor<?, ?>> find(String fullName) {
    return server.getServices().stream()
        .flatMap(service -> service.getServiceDescriptor().getMethods().stream())
        .filter(method -> method.getFullMethodName().equals(fullName))
        .findFirst();
  }

  static Message.Builder requestOf(MethodDescriptor<?, ?> method) {
    Object empty =
        ((MethodDescriptor.PrototypeMarshaller<?>) method.getRequestMarshaller())
            .getMessagePrototype();
    return ((Message) requireNonNull(empty)).newBuilderForType();
  }

  <Q, A> Message call(
      MethodDescriptor<Q, A> method, Message request, Metadata headers, CallOptions options) {
    return (Message)
        ClientCalls.blockingUnaryCall(
            ClientInterceptors.intercept(
                channel, MetadataUtils.newAttachHeadersInterceptor(headers)),
            method,
            options,
            method.parseRequest(request.toByteString().newInput()));
  }

  @PreDestroy
  @Override
  public void close() {
    channel.shutdownNow();
    server.shutdownNow();
  }
}

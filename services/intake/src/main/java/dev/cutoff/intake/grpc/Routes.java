package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.Requests;
import dev.cutoff.platform.Calls;
import dev.cutoff.v1.Caller;
import io.grpc.BindableService;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCalls;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Binds each RPC of one service to the application. The service does not start if one is left out.
 */
final class Routes {
  /** Answers with any number of messages. */
  @FunctionalInterface
  interface Streaming<Q, R> {
    void answer(Caller caller, Q request, Consumer<R> send);
  }

  private final ServerServiceDefinition.Builder service;

  Routes(ServiceDescriptor descriptor) {
    service = ServerServiceDefinition.builder(descriptor);
  }

  /** For a call that admits its caller itself. */
  <Q, R> Routes open(MethodDescriptor<Q, R> rpc, Function<Q, R> answer) {
    service.addMethod(
        rpc,
        ServerCalls.asyncUnaryCall(
            (request, response) -> Calls.unary(response, () -> answer.apply(request))));
    return this;
  }

  <Q, R> Routes unary(MethodDescriptor<Q, R> rpc, BiFunction<Caller, Q, R> answer) {
    return open(rpc, request -> answer.apply(caller(), request));
  }

  /** For a request that holds only a name. */
  <Q extends Message, R> Routes named(
      MethodDescriptor<Q, R> rpc, BiFunction<Caller, String, R> answer) {
    return unary(rpc, (caller, request) -> answer.apply(caller, Requests.text(request, "name")));
  }

  /** A list's response has its items in field 1, and the next page's token. */
  <Q, R> Routes paged(
      MethodDescriptor<Q, R> rpc, BiFunction<Caller, Q, Page<? extends Message>> list) {
    Message empty = (Message) requireNonNull(responseOf(rpc).getMessagePrototype());
    return untyped(
        rpc,
        (caller, request) -> {
          Page<? extends Message> page = list.apply(caller, request);
          return empty
              .newBuilderForType()
              .setField(empty.getDescriptorForType().findFieldByNumber(1), page.items())
              .setField(
                  empty.getDescriptorForType().findFieldByName("next_page_token"), page.nextToken())
              .build();
        });
  }

  <Q, R> Routes untyped(MethodDescriptor<Q, R> rpc, BiFunction<Caller, Q, Message> answer) {
    return unary(rpc, answer.andThen(responseOf(rpc).getMessageClass()::cast));
  }

  <Q, R> Routes stream(MethodDescriptor<Q, R> rpc, Streaming<Q, R> body) {
    service.addMethod(
        rpc,
        ServerCalls.asyncServerStreamingCall(
            (request, response) ->
                Calls.stream(response, send -> body.answer(caller(), request, send))));
    return this;
  }

  <Q, R> Routes upload(MethodDescriptor<Q, R> rpc, ServerCalls.ClientStreamingMethod<Q, R> upload) {
    service.addMethod(rpc, ServerCalls.asyncClientStreamingCall(upload));
    return this;
  }

  BindableService build() {
    ServerServiceDefinition whole = service.build();
    return () -> whole;
  }

  private static <R> MethodDescriptor.PrototypeMarshaller<R> responseOf(
      MethodDescriptor<?, R> rpc) {
    return (MethodDescriptor.PrototypeMarshaller<R>) rpc.getResponseMarshaller();
  }
}

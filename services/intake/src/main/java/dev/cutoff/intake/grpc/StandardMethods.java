package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.Empty;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Commands;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.MarketEntries;
import dev.cutoff.platform.Calls;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.stub.ServerCalls;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Serves the five standard methods of every kind of entry, whose messages all have one shape. */
@Singleton
final class StandardMethods {
  private final MarketEntries entries;
  private final Commands commands;

  StandardMethods(MarketEntries entries, Commands commands) {
    this.entries = entries;
    this.commands = commands;
  }

  /** The method with its handler, if its name makes it a standard one; any other as it is. */
  <Q, R> ServerMethodDefinition<Q, R> serve(ServerMethodDefinition<Q, R> method) {
    MethodDescriptor<Q, R> rpc = method.getMethodDescriptor();
    R empty =
        requireNonNull(
            ((MethodDescriptor.PrototypeMarshaller<R>) rpc.getResponseMarshaller())
                .getMessagePrototype());
    Class<R> response =
        ((MethodDescriptor.PrototypeMarshaller<R>) rpc.getResponseMarshaller()).getMessageClass();
    return EntryType.ALL.stream()
        .flatMap(
            type -> Stream.ofNullable(handlers(type, (Message) empty).get(rpc.getBareMethodName())))
        .findFirst()
        .map(
            handler ->
                method.withServerCallHandler(
                    ServerCalls.asyncUnaryCall(
                        (request, answer) ->
                            Calls.unary(
                                answer, () -> response.cast(handler.apply((Message) request))))))
        .orElse(method);
  }

  private <T extends Message> Map<String, UnaryOperator<Message>> handlers(
      EntryType<T> type, Message emptyResponse) {
    String noun = Words.capitalised(type.table().singular());
    return Map.of(
        "Create" + noun,
            request ->
                entries.create(
                    caller(), type, text(request, "parent"), resource(type, request), request),
        "Get" + noun, request -> entries.get(caller(), type, text(request, "name")),
        "List" + noun + "s",
            request ->
                Pages.fill(
                        emptyResponse.newBuilderForType(),
                        entries.list(
                            caller(),
                            type,
                            text(request, "parent"),
                            (Integer) field(request, "page_size"),
                            text(request, "page_token")))
                    .build(),
        "Update" + noun,
            request ->
                entries.update(
                    caller(),
                    type,
                    resource(type, request),
                    (FieldMask) field(request, "update_mask"),
                    (Boolean) field(request, "allow_missing"),
                    request),
        "Delete" + noun, request -> delete(type, request));
  }

  private Empty delete(EntryType<?> type, Message request) {
    ChildName name = ChildName.parse("name", text(request, "name"), type.table().plural());
    boolean force =
        request.getDescriptorForType().findFieldByName("force") != null
            && (Boolean) field(request, "force");
    return commands.give(
        caller(),
        RoundName.parse("name", name.parent()),
        type.withdrawal(name.id(), text(request, "etag"), force),
        request);
  }

  private static <T extends Message> T resource(EntryType<T> type, Message request) {
    return type.cast(field(request, type.table().singular()));
  }

  private static String text(Message request, String name) {
    return (String) field(request, name);
  }

  private static Object field(Message request, String name) {
    return request.getField(request.getDescriptorForType().findFieldByName(name));
  }
}

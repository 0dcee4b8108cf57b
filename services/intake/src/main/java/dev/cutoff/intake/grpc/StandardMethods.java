package dev.cutoff.intake.grpc;

import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Commands;
import dev.cutoff.intake.app.Requests;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.MarketEntries;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import io.grpc.MethodDescriptor;
import jakarta.inject.Singleton;
import java.util.function.Function;

/** Serves the five standard methods of every kind of entry, whose messages all have one shape. */
@Singleton
record StandardMethods(MarketEntries entries, Commands commands) {
  Routes routes() {
    Routes routes = new Routes(MarketServiceGrpc.getServiceDescriptor());
    EntryType.ALL.forEach(type -> add(routes, type));
    return routes;
  }

  private <T extends Message> void add(Routes routes, EntryType<T> type) {
    String noun = Words.capitalised(type.table().singular());
    Function<Object, T> resource =
        request -> type.cast(Requests.field((Message) request, type.table().singular()));
    routes
        .untyped(
            rpc("Create" + noun),
            (caller, request) ->
                entries.create(
                    caller,
                    type,
                    text(request, "parent"),
                    resource.apply(request),
                    (Message) request))
        .untyped(
            rpc("Get" + noun),
            (caller, request) -> entries.get(caller, type, text(request, "name")))
        .paged(
            rpc("List" + noun + "s"),
            (caller, request) -> entries.list(caller, type, (Message) request))
        .untyped(
            rpc("Update" + noun),
            (caller, request) ->
                entries.update(caller, type, resource.apply(request), (Message) request))
        .untyped(
            rpc("Delete" + noun), (caller, request) -> delete(caller, type, (Message) request));
  }

  private Empty delete(Caller caller, EntryType<?> type, Message request) {
    ChildName name = ChildName.parse("name", text(request, "name"), type.table().plural());
    boolean force =
        request.getDescriptorForType().findFieldByName("force") != null
            && (Boolean) Requests.field(request, "force");
    return commands.give(
        caller,
        RoundName.parse("name", name.parent()),
        type.withdrawal(name.id(), text(request, "etag"), force),
        request);
  }

  private static MethodDescriptor<?, ?> rpc(String name) {
    return MarketServiceGrpc.getServiceDescriptor().getMethods().stream()
        .filter(method -> name.equals(method.getBareMethodName()))
        .findFirst()
        .orElseThrow();
  }

  private static String text(Object request, String name) {
    return Requests.text((Message) request, name);
  }
}

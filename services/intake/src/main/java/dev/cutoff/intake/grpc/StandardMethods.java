package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import com.google.protobuf.Empty;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Message;
import dev.cutoff.intake.app.Commands;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.MarketEntries;
import dev.cutoff.platform.Calls;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.function.BiFunction;

/** Serves the five standard methods of one kind of entry, whose messages all have one shape. */
final class StandardMethods<T extends Message> {
  private final MarketEntries entries;
  private final Commands commands;
  private final EntryType<T> type;

  StandardMethods(MarketEntries entries, Commands commands, EntryType<T> type) {
    this.commands = commands;
    this.entries = entries;
    this.type = type;
  }

  void create(Message request, T resource, StreamObserver<T> response) {
    Calls.unary(
        response,
        () -> entries.create(caller(), type, (String) field(request, "parent"), resource, request));
  }

  void get(String name, StreamObserver<T> response) {
    Calls.unary(response, () -> entries.get(caller(), type, name));
  }

  <R> void list(
      Message request, StreamObserver<R> response, BiFunction<List<T>, String, R> answer) {
    Calls.unary(
        response,
        () -> {
          Page<T> page =
              entries.list(
                  caller(),
                  type,
                  (String) field(request, "parent"),
                  (Integer) field(request, "page_size"),
                  (String) field(request, "page_token"));
          return answer.apply(page.items(), page.nextToken());
        });
  }

  void update(Message request, T resource, StreamObserver<T> response) {
    Calls.unary(
        response,
        () ->
            entries.update(
                caller(),
                type,
                resource,
                (FieldMask) field(request, "update_mask"),
                (Boolean) field(request, "allow_missing"),
                request));
  }

  void delete(Message request, StreamObserver<Empty> response) {
    Calls.unary(
        response,
        () -> {
          ChildName name =
              ChildName.parse("name", (String) field(request, "name"), type.table().plural());
          boolean force =
              request.getDescriptorForType().findFieldByName("force") != null
                  && (Boolean) field(request, "force");
          return commands.give(
              caller(),
              RoundName.parse("name", name.parent()),
              type.withdrawal(name.id(), (String) field(request, "etag"), force),
              request);
        });
  }

  private static Object field(Message request, String name) {
    return request.getField(request.getDescriptorForType().findFieldByName(name));
  }
}

package dev.cutoff.intake.app;

import com.google.protobuf.Empty;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Message;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Fault;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryDeleted;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.events.v1.Event;
import dev.cutoff.platform.fold.Entries;
import dev.cutoff.platform.fold.MarketState;
import dev.cutoff.v1.Caller;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The standard methods of applicants, projects, rankings, supervisors and limits. */
@Singleton
public final class MarketEntries {
  private final Journal journal;

  MarketEntries(Journal journal) {
    this.journal = journal;
  }

  public <T extends Message> T create(
      Caller caller, EntryType<T> type, String parent, T resource, Message request) {
    RoundName round = RoundName.parse("parent", parent);
    Access.requireCoordinator(caller, round);
    return save(
        caller, type, round, type.entry(resource.toBuilder(), type.idOf(resource)), "", request);
  }

  public <T extends Message> T get(Caller caller, EntryType<T> type, String name) {
    ChildName child = ChildName.parse("name", name, type.table.plural());
    RoundName round = RoundName.parse("name", child.parent());
    Access.requireCoordinator(caller, round);
    return type.resource(
        round,
        journal
            .read(round)
            .market()
            .find(type.kind, child.id())
            .orElseThrow(() -> notFound(type, child.id())));
  }

  public <T extends Message> Page<T> list(
      Caller caller, EntryType<T> type, String parent, int pageSize, String pageToken) {
    RoundName round = RoundName.parse("parent", parent);
    Access.requireCoordinator(caller, round);
    MarketState market = journal.read(round).market();
    return Page.byKey(
        pageSize,
        pageToken,
        (after, most) ->
            market.list(type.kind, after, most).stream()
                .map(stored -> type.resource(round, stored))
                .toList(),
        type::idOf);
  }

  public <T extends Message> T update(
      Caller caller,
      EntryType<T> type,
      T wanted,
      FieldMask mask,
      boolean allowMissing,
      Message request) {
    String field = type.table.singular() + ".name";
    ChildName child = ChildName.parse(field, type.nameOf(wanted), type.table.plural());
    RoundName round = RoundName.parse(field, child.parent());
    Access.requireCoordinator(caller, round);
    if (!type.idOf(wanted).isEmpty() && !type.idOf(wanted).equals(child.id())) {
      throw Errors.invalid(
          field,
          "The name is of "
              + Words.quote(child.id())
              + ", but the id is "
              + Words.quote(type.idOf(wanted))
              + ". An id cannot change; create a new entry.");
    }
    String etag = type.etagOf(wanted);
    return Journal.retryingLostRaces(
        !etag.isEmpty(),
        () -> {
          Optional<MarketState.Versioned> current =
              journal.read(round).market().find(type.kind, child.id());
          if (current.isEmpty() && !allowMissing) {
            throw notFound(type, child.id());
          }
          Message.Builder merged =
              type
                  .messageOf(
                      current.map(MarketState.Versioned::entry).orElse(Entry.getDefaultInstance()))
                  .toBuilder();
          Masks.apply(mask, wanted, merged);
          return save(
              caller,
              type,
              round,
              type.entry(merged, child.id()),
              etag.isEmpty() ? current.map(MarketState.Versioned::etag).orElse("") : etag,
              request);
        });
  }

  public Empty delete(Caller caller, EntryType<?> type, String name, String etag, Message request) {
    ChildName child = ChildName.parse("name", name, type.table.plural());
    RoundName round = RoundName.parse("name", child.parent());
    Access.requireCoordinator(caller, round);
    journal.change(
        caller,
        round,
        Event.newBuilder()
            .setEntryDeleted(
                EntryDeleted.newBuilder().setKind(type.kind).setId(child.id()).setEtag(etag)),
        request);
    return Empty.getDefaultInstance();
  }

  private <T extends Message> T save(
      Caller caller,
      EntryType<T> type,
      RoundName round,
      Entry entry,
      String etag,
      Message request) {
    List<Fault> faults =
        new MarketDecoder(Entries.toMarket(List.of(entry))).faults(MarketCheck::ofEntries);
    if (!faults.isEmpty()) {
      throw Errors.invalid(faults, fault -> type.table.singular() + "." + fault.fieldPath());
    }
    Verdict verdict =
        journal.change(
            caller,
            round,
            Event.newBuilder().setEntrySaved(EntrySaved.newBuilder().setEntry(entry).setEtag(etag)),
            request);
    String id = Entries.id(entry);
    return type.resource(
        round,
        journal
            .readOwnWrites(round)
            .state()
            .market(verdict.getMarket())
            .find(type.kind, id)
            .orElseThrow(() -> notFound(type, id)));
  }

  private static StatusRuntimeException notFound(EntryType<?> type, String id) {
    return Errors.of(Status.Code.NOT_FOUND, "There is no " + Entries.describe(type.kind, id) + ".");
  }
}

package dev.cutoff.intake.app.rounds;

import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import dev.cutoff.core.spec.Table;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Fund;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Room;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RoundName;
import java.util.List;

/** One kind of entry as an API resource, so that one piece of code serves them all. */
public final class EntryType<T extends Message> {
  public static final EntryType<Applicant> APPLICANT =
      new EntryType<>(Applicant.class, Table.APPLICANTS);
  public static final EntryType<Project> PROJECT = new EntryType<>(Project.class, Table.PROJECTS);
  public static final EntryType<Ranking> RANKING = new EntryType<>(Ranking.class, Table.RANKINGS);
  public static final EntryType<Supervisor> SUPERVISOR =
      new EntryType<>(Supervisor.class, Table.SUPERVISORS);
  public static final EntryType<Limit> LIMIT = new EntryType<>(Limit.class, Table.LIMITS);

  public static final EntryType<Room> ROOM = new EntryType<>(Room.class, Table.ROOMS);

  public static final EntryType<Fund> FUND = new EntryType<>(Fund.class, Table.FUNDS);
  public static final EntryType<Placement> PLACEMENT =
      new EntryType<>(Placement.class, Table.PLACEMENTS);

  public static final List<EntryType<?>> ALL =
      List.of(APPLICANT, PROJECT, RANKING, SUPERVISOR, LIMIT, PLACEMENT, ROOM, FUND);

  final Table table;
  final EntryKind kind;
  private final Class<T> type;
  private final Descriptors.FieldDescriptor slot;
  private final Descriptors.FieldDescriptor name;
  private final Descriptors.FieldDescriptor etag;
  private final Descriptors.FieldDescriptor id;

  private EntryType(Class<T> type, Table table) {
    this.type = type;
    this.table = table;
    kind = Entries.kind(table);
    slot = Entry.getDescriptor().findFieldByNumber(kind.getNumber());
    name = slot.getMessageType().findFieldByName("name");
    etag = slot.getMessageType().findFieldByName("etag");
    id = slot.getMessageType().findFieldByName(MarketDecoder.idField(table));
  }

  public Table table() {
    return table;
  }

  public Command.Withdraw withdrawal(String entryId, String version, boolean force) {
    return new Command.Withdraw(kind, entryId, version, force);
  }

  String nameOf(T resource) {
    return (String) resource.getField(name);
  }

  String etagOf(T resource) {
    return (String) resource.getField(etag);
  }

  public String idOf(T resource) {
    return (String) resource.getField(id);
  }

  /** The stored form, which has no name and no etag. */
  public Entry entry(T resource, String entryId) {
    return Entries.withId(resource.toBuilder(), entryId);
  }

  /** The stored entry's message; empty if the entry is. */
  T messageOf(Entry entry) {
    return type.cast(entry.getField(slot));
  }

  T resource(RoundName round, MarketState.Versioned stored) {
    return type.cast(
        messageOf(stored.entry()).toBuilder()
            .setField(name, round.entry(table, Entries.id(stored.entry())))
            .setField(etag, stored.etag())
            .build());
  }

  public T cast(Object resource) {
    return type.cast(resource);
  }
}

package dev.cutoff.intake.app.rounds;

import com.google.protobuf.FieldMask;
import com.google.protobuf.Message;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.intake.app.Requests;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Placements;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.StandIns;
import dev.cutoff.round.view.Standing;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The standard methods of applicants, projects, rankings, supervisors, limits and placements. */
@Singleton
public final class MarketEntries {
  private final Journal journal;
  private final Quotas quotas;

  MarketEntries(Journal journal, Quotas quotas) {
    this.quotas = quotas;
    this.journal = journal;
  }

  public <T extends Message> T create(
      Caller caller, EntryType<T> type, String parent, T resource, Message request) {
    String id = type.idOf(resource);
    return saved(
        caller,
        type,
        RoundName.parse("parent", parent),
        id,
        new Command.Create(type.entry(resource, id), false),
        request);
  }

  public <T extends Message> T update(Caller caller, EntryType<T> type, T wanted, Message request) {
    String field = type.table.singular() + ".name";
    ChildName child = ChildName.parse(field, type.nameOf(wanted), type.table.plural());
    if (!type.idOf(wanted).isEmpty() && !type.idOf(wanted).equals(child.id())) {
      throw Errors.invalid(
          field,
          "The name is of "
              + Words.quote(child.id())
              + ", but the id is "
              + Words.quote(type.idOf(wanted))
              + ". An id cannot change; create a new entry.");
    }
    return saved(
        caller,
        type,
        RoundName.parse(field, child.parent()),
        child.id(),
        new Command.Update(
            type.entry(wanted, child.id()),
            (FieldMask) Requests.field(request, "update_mask"),
            type.etagOf(wanted),
            (Boolean) Requests.field(request, "allow_missing")),
        request);
  }

  private <T extends Message> T saved(
      Caller caller,
      EntryType<T> type,
      RoundName name,
      String id,
      Command command,
      Message request) {
    Verdict verdict = journal.decide(caller, name, command, request).verdict();
    RoundView round = journal.readOwnWrites(name);
    MarketState saved = round.state().market(verdict.getMarket());
    return shown(
        caller,
        type,
        round,
        saved
            .find(type.kind, id)
            .map(
                (saved.revision() == round.market().revision()
                        ? new StandIns(round)
                        : new StandIns(saved))
                    ::fill)
            .orElseThrow(() -> notFound(type, id)));
  }

  public <T extends Message> T get(Caller caller, EntryType<T> type, String name) {
    ChildName child = ChildName.parse("name", name, type.table.plural());
    return find(caller, type, RoundName.parse("name", child.parent()), child.id())
        .orElseThrow(() -> notFound(type, child.id()));
  }

  public <T extends Message> Optional<T> find(
      Caller caller, EntryType<T> type, RoundName name, String id) {
    RoundView round = journal.readAsMember(caller, name);
    Access.requireRead(caller, round, type.kind, id);
    return visible(
            caller,
            type,
            round,
            (type.kind == EntryKind.ENTRY_KIND_PLACEMENT
                    ? new Placements(round).of(id).map(Placements::asEntry)
                    : round.market().find(type.kind, id))
                .stream())
        .findFirst();
  }

  public <T extends Message> Page<T> list(Caller caller, EntryType<T> type, Message request) {
    RoundView round =
        toList(caller, type, RoundName.parse("parent", Requests.text(request, "parent")));
    if (type.kind == EntryKind.ENTRY_KIND_PLACEMENT) {
      return Page.ofSorted(
          request,
          visible(
                  caller,
                  type,
                  round,
                  new Placements(round).all().stream().map(Placements::asEntry))
              .toList(),
          type::idOf);
    }
    boolean seesAll = caller.getRole() != Role.ROLE_APPLICANT;
    return Page.byKey(
        request,
        (after, most) ->
            visible(
                    caller,
                    type,
                    round,
                    round
                        .market()
                        .list(type.kind, after, seesAll ? most : Integer.MAX_VALUE)
                        .stream())
                .limit(most)
                .toList(),
        type::idOf);
  }

  /** All entries of a kind other than placements, in their listed order. */
  public <T extends Message> List<T> all(Caller caller, EntryType<T> type, RoundName name) {
    RoundView round = toList(caller, type, name);
    quotas.checkFootprint(round.record().getFootprint());
    return visible(caller, type, round, round.market().inOrder(type.kind)).toList();
  }

  /** What pins and answers come to, and the pins that count for nothing at present. */
  public record Settled(List<Standing.Derived> inForce, List<Standing.Pin> idle) {}

  public Settled placements(Caller caller, RoundName name) {
    Placements placements = new Placements(journal.readAsReader(caller, name));
    return new Settled(placements.all(), placements.idlePins());
  }

  /** Whether the round's supervisors have head counts, and not budgets of money. */
  public boolean countsPlaces(Caller caller, RoundName round) {
    return journal.readAsMember(caller, round).countsPlaces();
  }

  private RoundView toList(Caller caller, EntryType<?> type, RoundName name) {
    return type.kind == EntryKind.ENTRY_KIND_PROJECT
        ? journal.readAsMember(caller, name)
        : journal.readAsReader(caller, name);
  }

  private static <T extends Message> Stream<T> visible(
      Caller caller, EntryType<T> type, RoundView round, Stream<MarketState.Versioned> entries) {
    return entries
        .filter(stored -> Access.isVisible(caller, stored.entry()))
        .map(new StandIns(round.market())::fill)
        .map(stored -> shown(caller, type, round, stored));
  }

  private static <T extends Message> T shown(
      Caller caller, EntryType<T> type, RoundView round, MarketState.Versioned stored) {
    return type.resource(
        round.name(),
        new MarketState.Versioned(
            Access.visiblePart(caller, round, stored.entry()), stored.etag()));
  }

  static StatusRuntimeException notFound(EntryType<?> type, String id) {
    return Errors.of(Status.Code.NOT_FOUND, "There is no " + Entries.describe(type.kind, id) + ".");
  }
}

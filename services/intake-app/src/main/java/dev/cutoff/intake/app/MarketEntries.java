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
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.EntrySaved;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.MarketDecoder;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    RoundName round = RoundName.parse("parent", parent);
    Entry entry = type.entry(resource.toBuilder(), type.idOf(resource));
    OpenRound open = journal.readAsMember(caller, round);
    Access.requireWrite(caller, open, Entry.getDefaultInstance(), entry);
    return save(
        caller,
        type,
        open,
        new EditRules(caller, open).admit(Entry.getDefaultInstance(), entry),
        "",
        request);
  }

  public <T extends Message> T get(Caller caller, EntryType<T> type, String name) {
    ChildName child = ChildName.parse("name", name, type.table.plural());
    return find(caller, type, RoundName.parse("name", child.parent()), child.id())
        .orElseThrow(() -> notFound(type, child.id()));
  }

  public <T extends Message> Optional<T> find(
      Caller caller, EntryType<T> type, RoundName round, String id) {
    OpenRound open = journal.readAsMember(caller, round);
    Access.requireRead(caller, open, type.kind, id);
    return open.market()
        .find(type.kind, id)
        .filter(stored -> Access.isVisible(caller, stored.entry()))
        .map(new StandIns(open.market())::fill)
        .map(stored -> shown(caller, type, open, stored));
  }

  public <T extends Message> Page<T> list(
      Caller caller, EntryType<T> type, String parent, int pageSize, String pageToken) {
    RoundName round = RoundName.parse("parent", parent);
    if (type.kind != EntryKind.ENTRY_KIND_PROJECT) {
      Access.requireCoordinator(caller, round);
    }
    OpenRound open = journal.readAsMember(caller, round);
    MarketState market = open.market();
    boolean seesAll = caller.getRole() != Role.ROLE_APPLICANT;
    return Page.byKey(
        pageSize,
        pageToken,
        (after, most) ->
            market.list(type.kind, after, seesAll ? most : Integer.MAX_VALUE).stream()
                .filter(stored -> Access.isVisible(caller, stored.entry()))
                .limit(most)
                .map(new StandIns(market)::fill)
                .map(stored -> shown(caller, type, open, stored))
                .toList(),
        type::idOf);
  }

  /** All entries of a kind in their listed order. */
  public <T extends Message> List<T> all(Caller caller, EntryType<T> type, RoundName round) {
    if (type.kind != EntryKind.ENTRY_KIND_PROJECT) {
      Access.requireCoordinator(caller, round);
    }
    OpenRound open = journal.readAsMember(caller, round);
    quotas.checkFootprint(open.record().getFootprint());
    MarketState market = open.market();
    return market
        .inOrder(type.kind)
        .filter(stored -> Access.isVisible(caller, stored.entry()))
        .map(new StandIns(market)::fill)
        .map(stored -> shown(caller, type, open, stored))
        .toList();
  }

  /** Whether the round's supervisors have head counts, and not budgets of money. */
  public boolean countsPlaces(Caller caller, RoundName round) {
    OpenRound open = journal.readAsMember(caller, round);
    boolean nobodyHasALimit =
        open.market()
            .inOrder(EntryKind.ENTRY_KIND_SUPERVISOR)
            .allMatch(
                stored ->
                    stored.entry().getSupervisor().getUnit() == BudgetUnit.BUDGET_UNIT_NO_LIMIT);
    return (nobodyHasALimit && open.hasStages())
        ? open.plan().getWithoutMoney()
        : StandIns.countsPlaces(open.market());
  }

  /** For each project that follows a supervisor's one ranking, that supervisor's id. */
  public Map<String, String> sharedRankers(Caller caller, RoundName round) {
    OpenRound open = journal.readAsMember(caller, round);
    Access.requireStaff(caller);
    return SharedRankings.byProject(open.market());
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
          OpenRound open = journal.readAsMember(caller, round);
          Access.requireRead(caller, open, type.kind, child.id());
          Optional<MarketState.Versioned> current =
              open.market().find(type.kind, child.id()).map(new StandIns(open.market())::fill);
          if (current.isEmpty() && !allowMissing) {
            throw notFound(type, child.id());
          }
          Entry before =
              current.map(MarketState.Versioned::entry).orElse(Entry.getDefaultInstance());
          Message.Builder merged = type.messageOf(before).toBuilder();
          Masks.apply(mask, wanted, merged);
          Entry after = Access.withHiddenPart(caller, type.entry(merged, child.id()), before);
          Access.requireWrite(caller, open, before, after);
          StandIns.checkUnchanged(before.getSupervisor(), after.getSupervisor());
          return save(
              caller,
              type,
              open,
              new EditRules(caller, open).admit(before, after),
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
      Caller caller, EntryType<T> type, OpenRound open, Entry entry, String etag, Message request) {
    RoundName round = open.name();
    quotas.checkEdit(caller, open.record().getMarketBytes(), entry.getSerializedSize());
    List<Fault> faults =
        new MarketDecoder(Entries.toMarket(List.of(entry))).faults(MarketCheck::ofEntries);
    if (!faults.isEmpty()) {
      throw Errors.invalid(faults, fault -> type.table.singular() + "." + fault.fieldPath());
    }
    quotas.checkGrowth(open, List.of(entry));
    open.market()
        .clashOf(entry)
        .ifPresent(
            clash -> {
              throw Errors.invalid(type.table.singular() + ".id", clash);
            });
    SharedRankings.checkFreeToRank(open.market(), entry.getRanking());
    checkTotals(open.market(), entry, type);
    Verdict verdict =
        journal.change(
            caller,
            round,
            Event.newBuilder()
                .setEntrySaved(EntrySaved.newBuilder().setEntry(entry).setEtag(etag))
                .setDistinctIds(true),
            request);
    String id = Entries.id(entry);
    MarketState saved = journal.readOwnWrites(round).state().market(verdict.getMarket());
    return shown(
        caller,
        type,
        open,
        saved
            .find(type.kind, id)
            .map(new StandIns(saved)::fill)
            .orElseThrow(() -> notFound(type, id)));
  }

  /** One edit could mix money with head counts, or make the market too large to count exactly. */
  static void checkTotals(MarketState market, Entry edited, EntryType<?> type) {
    if (!edited.hasSupervisor() && !edited.hasProject() && !edited.hasLimit()) {
      return;
    }
    Function<Stream<Entry>, List<Fault>> overflows =
        all -> MarketCheck.ofTotals(new MarketDecoder(Entries.toMarket(all.toList())).market());
    List<Entry> before =
        Stream.of(
                EntryKind.ENTRY_KIND_PROJECT,
                EntryKind.ENTRY_KIND_SUPERVISOR,
                EntryKind.ENTRY_KIND_LIMIT)
            .flatMap(market::inOrder)
            .map(MarketState.Versioned::entry)
            .toList();
    List<Fault> after =
        overflows.apply(
            Stream.concat(
                before.stream()
                    .filter(
                        other ->
                            Entries.kind(other) != type.kind
                                || !Entries.id(other).equals(Entries.id(edited))),
                Stream.of(edited)));
    if (!after.isEmpty() && overflows.apply(before.stream()).isEmpty()) {
      throw Errors.invalid(type.table.singular(), after.get(0).message());
    }
  }

  private static <T extends Message> T shown(
      Caller caller, EntryType<T> type, OpenRound round, MarketState.Versioned stored) {
    return type.resource(
        round.name(),
        new MarketState.Versioned(
            Access.visiblePart(caller, round, stored.entry()), stored.etag()));
  }

  static StatusRuntimeException notFound(EntryType<?> type, String id) {
    return Errors.of(Status.Code.NOT_FOUND, "There is no " + Entries.describe(type.kind, id) + ".");
  }
}

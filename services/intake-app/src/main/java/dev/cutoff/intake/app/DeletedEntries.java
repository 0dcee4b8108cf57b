package dev.cutoff.intake.app;

import com.google.protobuf.Empty;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryRestored;
import dev.cutoff.events.v1.Event;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.DeletedEntry;
import dev.cutoff.v1.ListDeletedEntriesRequest;
import dev.cutoff.v1.RestoreEntryRequest;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Undoes the deletion of single entries. */
@Singleton
public final class DeletedEntries {
  private final Journal journal;
  private final Quotas quotas;

  DeletedEntries(Journal journal, Quotas quotas) {
    this.journal = journal;
    this.quotas = quotas;
  }

  /** The latest first. */
  public List<DeletedEntry> all(Caller caller, RoundName round) {
    Access.requireCoordinator(caller, round);
    return journal.read(round).market().deletions().all().stream()
        .map(
            deletion ->
                DeletedEntry.newBuilder()
                    .setName(
                        ChildName.format(
                            round.toString(),
                            RunMessages.word(Entries.kind(deletion.entry())) + "s",
                            Entries.id(deletion.entry())))
                    .setLast(Entries.toMarket(List.of(deletion.entry())))
                    .setRevision(deletion.revision())
                    .build())
        .sorted(Comparator.comparing(DeletedEntries::key))
        .toList();
  }

  public Page<DeletedEntry> list(Caller caller, ListDeletedEntriesRequest request) {
    return Page.ofSorted(
        request.getPageSize(),
        request.getPageToken(),
        all(caller, RoundName.parse("parent", request.getParent())),
        DeletedEntries::key);
  }

  /** One change can withdraw several. */
  private static String key(DeletedEntry deleted) {
    return HexFormat.of().toHexDigits(~deleted.getRevision()) + deleted.getName();
  }

  public Empty restore(Caller caller, RestoreEntryRequest request) {
    EntryType<?> type =
        EntryType.ALL.stream()
            .filter(
                candidate -> request.getName().matches(".*/" + candidate.table.plural() + "/[^/]+"))
            .findFirst()
            .orElseThrow(
                () ->
                    Errors.invalid(
                        "name",
                        Words.quote(request.getName())
                            + " is not the name of an entry. Use one from ListDeletedEntries."));
    ChildName child = ChildName.parse("name", request.getName(), type.table.plural());
    RoundName name = RoundName.parse("name", child.parent());
    Access.requireCoordinator(caller, name);
    OpenRound round = journal.read(name);
    round
        .market()
        .deletions()
        .find(type.kind, child.id())
        .ifPresent(
            deletion -> {
              quotas.checkGrowth(
                  round,
                  Stream.concat(Stream.of(deletion.entry()), deletion.companions().stream())
                      .toList());
              new EditRules(caller, round).checkRestored(deletion.entry(), deletion.companions());
              MarketEntries.checkTotals(round.market(), deletion.entry(), type);
            });
    journal.change(
        caller,
        name,
        Event.newBuilder()
            .setEntryRestored(EntryRestored.newBuilder().setKind(type.kind).setId(child.id())),
        request);
    return Empty.getDefaultInstance();
  }
}

package dev.cutoff.intake.app.rounds;

import com.google.protobuf.Empty;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.command.Proposals;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.view.Dependants;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Withdrawn;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.DeletedEntry;
import dev.cutoff.v1.ListDeletedEntriesRequest;
import dev.cutoff.v1.RestoreEntryRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.EntryName;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Says what a withdrawal would affect, and undoes withdrawals. */
@Singleton
public final class DeletedEntries {
  private final Journal journal;

  DeletedEntries(Journal journal) {
    this.journal = journal;
  }

  /** The latest first. */
  public List<DeletedEntry> all(Caller caller, RoundName round) {
    return Withdrawn.all(journal.readAsReader(caller, round));
  }

  public Page<DeletedEntry> list(Caller caller, ListDeletedEntriesRequest request) {
    return Page.ofSorted(
        request, all(caller, RoundName.parse("parent", request.getParent())), Withdrawn::key);
  }

  /** What hangs on an entry, in a sentence each; nothing if the caller cannot withdraw it. */
  public Optional<List<String>> dependants(
      Caller caller, RoundName name, EntryType<?> type, String id) {
    RoundView round = journal.readAsMember(caller, name);
    if (caller.getRole() == Role.ROLE_COORDINATOR) {
      return Optional.of(new Dependants(round).of(type.kind, id));
    }
    return type.kind == EntryKind.ENTRY_KIND_PROJECT && Proposals.mayWithdraw(round, caller, id)
        ? Optional.of(List.of())
        : Optional.empty();
  }

  public Empty restore(Caller caller, RestoreEntryRequest request) {
    EntryName name = EntryName.parse("name", request.getName());
    journal.decide(
        caller, name.round(), new Command.Restore(Entries.kind(name.table()), name.id()), request);
    return Empty.getDefaultInstance();
  }
}

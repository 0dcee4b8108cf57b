package dev.cutoff.intake.console.page;

import com.google.protobuf.Empty;
import com.google.protobuf.Message;
import dev.cutoff.intake.app.Commands;
import dev.cutoff.intake.app.Requests;
import dev.cutoff.intake.app.rounds.DeletedEntries;
import dev.cutoff.intake.app.rounds.EntryType;
import dev.cutoff.intake.app.rounds.MarketEntries;
import dev.cutoff.intake.app.rounds.People;
import dev.cutoff.intake.app.runs.RoundChecks;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.Demand;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.wire.MarketDecoder;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A round's entries as pages read and save them, always in the visitor's name. */
@Singleton
public final class Entries {
  private final MarketEntries entries;
  private final People people;
  private final Commands commands;
  private final RoundChecks checks;
  private final DeletedEntries deleted;

  Entries(
      MarketEntries entries,
      People people,
      Commands commands,
      RoundChecks checks,
      DeletedEntries deleted) {
    this.entries = entries;
    this.people = people;
    this.commands = commands;
    this.checks = checks;
    this.deleted = deleted;
  }

  public <T extends Message> List<T> all(RoundVisit in, EntryType<T> type) {
    return entries.all(in.caller(), type, in.name());
  }

  public <T extends Message> Optional<T> find(RoundVisit in, EntryType<T> type, String id) {
    return entries.find(in.caller(), type, in.name(), id);
  }

  public <T extends Message> T get(RoundVisit in, EntryType<T> type, String id) {
    return entries.get(in.caller(), type, in.name().entry(type.table(), id));
  }

  public Demand demand(RoundVisit in) {
    return checks.demand(in.caller(), in.name());
  }

  /** Gives the name or the title for an id, even of an entry that has been withdrawn. */
  public UnaryOperator<String> labels(RoundVisit in, EntryType<?> type) {
    return people.labels(in.caller(), in.name(), type);
  }

  /** A sentence for each other entry with this one's name or address. */
  public List<String> twins(RoundVisit in, EntryType<?> type, String id) {
    return id.isEmpty() ? List.of() : people.twins(in.caller(), in.name(), type, id);
  }

  /** What hangs on an entry; nothing if the visitor cannot withdraw it, or it is not stored yet. */
  public Optional<List<String>> dependants(RoundVisit in, EntryType<?> type, String id) {
    return id.isEmpty() ? Optional.empty() : deleted.dependants(in.caller(), in.name(), type, id);
  }

  /** For a coordinator's form. */
  public SelectorRows selectors(RoundVisit in) {
    return new SelectorRows(
        new MarketDecoder(
                MarketPart.newBuilder()
                    .addAllApplicants(all(in, EntryType.APPLICANT))
                    .addAllProjects(
                        all(in, EntryType.PROJECT).stream()
                            .filter(project -> !project.getProposed())
                            .toList())
                    .build())
            .market());
  }

  public Names names(RoundVisit in) {
    return new Names(people.staff(in.caller(), in.name()));
  }

  public Amounts amounts(RoundVisit in) {
    return new Amounts(entries.countsPlaces(in.caller(), in.name()), in.plan().getCurrency());
  }

  /**
   * The form's own id makes sending it twice harmless, whichever id the entry gets. Returns that
   * id.
   */
  public <T extends Message> String create(
      RoundVisit in, EntryType<T> type, String id, T entry, Form form) {
    commands.give(
        in.caller(),
        in.name(),
        new Command.Create(type.entry(entry, id), true),
        Requests.of(form.text("request"), entry));
    return id;
  }

  /** Changes those of these fields that differ from what the form showed. */
  public <T extends Message> void save(
      RoundVisit in, EntryType<T> type, String id, T entry, Form form, String... fields) {
    give(in, new Command.SaveForm(type.entry(entry, id), List.of(fields), form.shown()));
  }

  /** For a command that changes nothing the second time, and so needs no request id. */
  public void give(RoundVisit in, Command command) {
    commands.give(in.caller(), in.name(), command, Empty.getDefaultInstance());
  }
}

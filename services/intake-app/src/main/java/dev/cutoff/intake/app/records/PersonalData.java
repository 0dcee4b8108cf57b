package dev.cutoff.intake.app.records;

import com.google.common.collect.Iterables;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.Colleagues;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.person.PersonalFile;
import dev.cutoff.round.state.State;
import dev.cutoff.round.view.Access;
import dev.cutoff.v1.AccessAction;
import dev.cutoff.v1.AccessRecord;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ExportPersonRequest;
import dev.cutoff.v1.PersonalRecord;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Exports all that a university holds on one person. */
@Singleton
public record PersonalData(Journal journal, View view, Quotas quotas, AccessRecords access) {
  public Page<PersonalRecord> export(Caller caller, ExportPersonRequest request) {
    List<PersonalRecord> all =
        export(caller, request.getParent(), request.getPerson(), request.getPageToken().isEmpty());
    return Page.byIndex(request, all.size(), all::get);
  }

  /** In one piece. */
  public List<PersonalRecord> export(Caller caller, String parent, String person) {
    return export(caller, parent, person, true);
  }

  private List<PersonalRecord> export(Caller caller, String parent, String given, boolean isNew) {
    String university = RoundName.parseUniversity("parent", parent);
    Access.requireCoordinator(caller, university);
    String name = given.strip();
    if (name.isEmpty()) {
      throw Errors.invalid("person", "Give their id or their email address.");
    }
    State state = view.current();
    Caller.Builder named = Caller.newBuilder().setUniversity(university).setSubject(name);
    Caller coordinator = named.setRole(Role.ROLE_COORDINATOR).build();
    Set<Caller> people = new LinkedHashSet<>();
    List<PersonalRecord> records = new ArrayList<>();
    for (String id : RoundState.roundIds(state, university, "", Integer.MAX_VALUE)) {
      journal
          .find(state, new RoundName(university, id))
          .ifPresent(
              round -> {
                List<Caller> found = PersonalFile.find(round, name);
                people.addAll(found);
                for (Caller person : Iterables.concat(found, List.of(coordinator))) {
                  records.addAll(
                      quotas.holding(
                          found.isEmpty() ? 0 : round.record().getFootprint(),
                          () -> PersonalFile.of(round, person)));
                }
              });
    }
    Colleagues.find(state, university, name)
        .ifPresent(
            colleague ->
                records.add(
                    PersonalRecord.newBuilder()
                        .setPerson(coordinator)
                        .setColleague(colleague)
                        .build()));
    // A token can have been issued under a name that no round knows.
    Access.UNIVERSITY_ROLES.forEach(role -> people.add(named.setRole(role).build()));
    if (isNew) {
      note(
          caller,
          university,
          Stream.concat(
                  records.stream().map(PersonalRecord::getPerson),
                  people.stream().filter(person -> !access.concerning(state, person).isEmpty()))
              .findFirst());
    }
    // Oldest first and last of all, so that a line written between two pages moves no record.
    people.stream()
        .flatMap(
            person ->
                access.concerning(view.state(), person).stream()
                    .map(
                        line ->
                            PersonalRecord.newBuilder()
                                .setPerson(person)
                                .setTime(line.getTime())
                                .setAccess(line)
                                .build()))
        .sorted(Comparator.comparing(record -> Protos.instant(record.getTime())))
        .forEach(records::add);
    return records;
  }

  private void note(Caller caller, String university, Optional<Caller> found) {
    AccessRecord.Builder record = AccessRecords.of(AccessAction.ACCESS_ACTION_PERSON_EXPORTED, "");
    found.ifPresent(record::setHolder);
    access.note(caller, university, record);
  }
}

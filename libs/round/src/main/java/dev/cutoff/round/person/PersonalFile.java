package dev.cutoff.round.person;

import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.core.market.Market;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.OfferBook;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.Solved;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Mention;
import dev.cutoff.v1.PersonalRecord;
import dev.cutoff.v1.RankedApplicant;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.SharedRanking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Gathers what one round holds on a person, in every version, withdrawn or replaced ones too. */
public final class PersonalFile {
  private final RoundView round;
  private final Caller person;
  private final String id;
  private final List<PersonalRecord> records = new ArrayList<>();

  /** Each thing once, with the first revision that stored it. */
  private final Map<PersonalRecord, Long> stored = new LinkedHashMap<>();

  private PersonalFile(RoundView round, Caller person) {
    this.round = round;
    this.person = person;
    id = person.getSubject();
  }

  /** The applicants and supervisors who have had this id or address. */
  public static List<Caller> find(RoundView round, String name) {
    Set<Caller> found = new LinkedHashSet<>();
    for (Role role : List.of(Role.ROLE_APPLICANT, Role.ROLE_SUPERVISOR)) {
      round
          .market()
          .forEachVersionEver(
              Access.entryKindOf(role),
              version -> {
                String known = Entries.id(version.entry());
                if (name.equalsIgnoreCase(known)
                    || name.equalsIgnoreCase(Entries.email(version.entry()).strip())) {
                  found.add(
                      Caller.newBuilder()
                          .setRole(role)
                          .setUniversity(round.name().university())
                          .setSubject(known)
                          .build());
                }
              });
    }
    return List.copyOf(found);
  }

  /** Of a coordinator, a round holds only the changes that they made. */
  public static List<PersonalRecord> of(RoundView round, Caller person) {
    PersonalFile file = new PersonalFile(round, person);
    if (person.getRole() == Role.ROLE_APPLICANT) {
      file.addApplicant();
    } else if (person.getRole() == Role.ROLE_SUPERVISOR) {
      file.addSupervisor();
    }
    file.addStored();
    file.addChanges();
    if (person.getRole() != Role.ROLE_COORDINATOR) {
      file.addRuns();
      round
          .state()
          .mail()
          .allTo(person.getRole(), file.id)
          .forEach(
              mail ->
                  file.records.add(
                      file.record().setTime(mail.getUpdateTime()).setMail(mail).build()));
    }
    return file.records;
  }

  private void addApplicant() {
    addVersions(EntryKind.ENTRY_KIND_APPLICANT, entry -> Entries.id(entry).equals(id));
    addVersions(EntryKind.ENTRY_KIND_PLACEMENT, entry -> Entries.id(entry).equals(id));
    for (EntryKind kind :
        List.of(
            EntryKind.ENTRY_KIND_RANKING,
            EntryKind.ENTRY_KIND_SUPERVISOR,
            EntryKind.ENTRY_KIND_APPLICANT)) {
      round
          .market()
          .forEachVersionEver(
              kind,
              version ->
                  mentionIn(version.entry())
                      .ifPresent(
                          mention ->
                              keep(
                                  record()
                                      .setMention(
                                          mention.setEntry(
                                              nameOf(kind, Entries.id(version.entry())))),
                                  version)));
    }
    round
        .market()
        .invitersOf(id)
        .forEach(other -> addInvitation(Mention.Kind.KIND_INVITED_TO_TEAM, other));
    round
        .market()
        .invitedBy(id)
        .forEach(other -> addInvitation(Mention.Kind.KIND_INVITES_TO_TEAM, other));
    for (AnswerRecord said : round.state().answers().of(id).getAnswersList()) {
      PersonalRecord.Builder record =
          record().setParent(round.runName(said.getRun())).setTime(said.getTime());
      record
          .getAnswerBuilder()
          .setProject(said.getProject())
          .setAnswer(said.getAnswer())
          .setAnswerTime(said.getTime())
          .setBySilence(said.getBySilence());
      records.add(record.build());
    }
  }

  private void addInvitation(Mention.Kind kind, String other) {
    records.add(
        record()
            .setMention(
                Mention.newBuilder()
                    .setKind(kind)
                    .setEntry(nameOf(EntryKind.ENTRY_KIND_APPLICANT, other)))
            .build());
  }

  private Optional<Mention.Builder> mentionIn(Entry entry) {
    Mention.Builder mention = Mention.newBuilder();
    SharedRanking shared = entry.getSupervisor().getRanking();
    List<RankedApplicant> ranked =
        entry.hasRanking() ? entry.getRanking().getApplicantsList() : shared.getApplicantsList();
    for (int index = 0; index < ranked.size(); index++) {
      if (ranked.get(index).getApplicant().equals(id)) {
        int rank = ranked.get(index).getRank();
        long above =
            rank == 0 ? index : ranked.stream().filter(other -> other.getRank() < rank).count();
        return Optional.of(mention.setKind(Mention.Kind.KIND_RANKED).setRank((int) above + 1));
      }
    }
    if (entry.getRanking().getRefusedList().contains(id) || shared.getRefusedList().contains(id)) {
      return Optional.of(mention.setKind(Mention.Kind.KIND_REFUSED));
    }
    return Optional.of(mention.setKind(Mention.Kind.KIND_KEPT_APART))
        .filter(any -> entry.getApplicant().getApartFromList().contains(id));
  }

  private void addSupervisor() {
    addVersions(EntryKind.ENTRY_KIND_SUPERVISOR, entry -> Entries.id(entry).equals(id));
    addVersions(EntryKind.ENTRY_KIND_PROJECT, entry -> Access.isOnTeam(person, entry.getProject()));
    addVersions(EntryKind.ENTRY_KIND_FUND, entry -> entry.getFund().getOwner().equals(id));
  }

  private void addVersions(EntryKind kind, Predicate<Entry> isTheirs) {
    round
        .market()
        .forEachVersionEver(
            kind,
            version -> {
              if (isTheirs.test(version.entry())) {
                keep(record().setEntry(Entries.toMarket(List.of(version.entry()))), version);
              }
            });
  }

  private void keep(PersonalRecord.Builder record, MarketState.Versioned version) {
    stored.merge(record.build(), version.revision(), Math::min);
  }

  private void addStored() {
    stored.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(
            each -> {
              PersonalRecord.Builder record = each.getKey().toBuilder();
              round
                  .state()
                  .changeAt(each.getValue())
                  .ifPresent(change -> record.setTime(change.getTime()));
              records.add(record.build());
            });
  }

  private void addChanges() {
    Set<String> theirs =
        switch (person.getRole()) {
          case ROLE_APPLICANT ->
              Set.of(
                  nameOf(EntryKind.ENTRY_KIND_APPLICANT, id),
                  nameOf(EntryKind.ENTRY_KIND_PLACEMENT, id),
                  OfferBook.nameOf(round.name(), id));
          case ROLE_SUPERVISOR -> Set.of(nameOf(EntryKind.ENTRY_KIND_SUPERVISOR, id));
          default -> Set.of();
        };
    LongStream.rangeClosed(round.record().getFirstRevision(), round.record().getRevision())
        .boxed()
        .flatMap(revision -> round.state().changeAt(revision).stream())
        .filter(
            change ->
                theirs.contains(change.getResource())
                    || (change.getActor().getRole() == person.getRole()
                        && change.getActor().getSubject().equalsIgnoreCase(id)))
        .forEach(
            change -> records.add(record().setTime(change.getTime()).setChange(change).build()));
  }

  private void addRuns() {
    for (int number = 1; number <= round.record().getRuns(); number++) {
      Run run = round.run(number).getRun();
      if (run.getState() == RunState.RUN_STATE_SUCCEEDED) {
        addRun(
            new OfferBook(round, number),
            record().setParent(run.getName()).setTime(run.getEndTime()));
      }
    }
  }

  private void addRun(OfferBook book, PersonalRecord.Builder record) {
    Solved solved = book.solved();
    boolean isApplicant = person.getRole() == Role.ROLE_APPLICANT;
    if (isApplicant && solved.find(id) != Market.NONE) {
      records.add(record.setResult(book.explanation(solved.find(id), Role.ROLE_APPLICANT)).build());
    }
    if (!isApplicant) {
      Arrays.stream(solved.paymentsOf(id))
          .mapToObj(book.payments())
          .forEach(payment -> records.add(record.setPayment(payment).build()));
    }
    IntStream.range(0, solved.journal().size())
        .mapToObj(book.journal())
        .filter(line -> (isApplicant ? line.getApplicant() : line.getPayer()).equals(id))
        .forEach(line -> records.add(record.setJournalLine(line).build()));
  }

  private PersonalRecord.Builder record() {
    return PersonalRecord.newBuilder().setParent(round.name().toString()).setPerson(person);
  }

  private String nameOf(EntryKind kind, String entry) {
    return round.name().entry(Entries.table(kind), entry);
  }
}

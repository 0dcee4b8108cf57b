package dev.cutoff.round.simulation;

import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.command.Conflict;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.round.view.RankingSheet;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.wire.Protos;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** People with pages open. A page may be saved at any later time, and more than once. */
final class Forms extends Actor {
  private static final EntryKind APPLICANT = EntryKind.ENTRY_KIND_APPLICANT;

  /** An applicant's entry as a page showed it. */
  private record PersonPage(
      Model.Student of, String etag, List<String> choices, Map<String, String> fields) {}

  private record RankingPage(Model.Topic of, String etag, Map<String, String> marks) {}

  private final List<PersonPage> people = new ArrayList<>();
  private final List<RankingPage> rankings = new ArrayList<>();

  Forms(Simulation simulation) {
    super(simulation);
  }

  /** The page of one of the first few, so that people get in each other's way. */
  private PersonPage person(Random dice) {
    Model.Student student = any(dice, model.students.subList(0, 3));
    if (student.isIn) {
      people.add(
          new PersonPage(
              student,
              etag(APPLICANT, student.id),
              List.copyOf(student.choices),
              Map.copyOf(student.fields)));
    }
    List<PersonPage> open = people.stream().filter(page -> page.of == student).toList();
    return open.isEmpty() ? null : any(dice, open);
  }

  /**
   * Returns whether it was taken, having checked that it is just when the round is open to them.
   */
  private boolean edit(Model.Student student, Random dice, Command command, boolean mayBeRefused) {
    boolean isThemselves = dice.nextBoolean();
    Refusal refusal = site.give(isThemselves ? student.caller() : Site.OFFICE, command);
    boolean isOpen =
        student.isIn
            && (!isThemselves || (model.takesChoices && site.now().isBefore(model.deadline)));
    tell(
        "  by %s: %s",
        isThemselves ? student.id : "the office", refusal == null ? "saved" : refusal.getMessage());
    Rule.BY_ID.require(
        refusal == null ? isOpen : !isOpen || mayBeRefused,
        "open: %s, refusal: %s",
        isOpen,
        refusal);
    return refusal == null;
  }

  void addOrRemove(Random dice) {
    PersonPage page = person(dice);
    String project = any(dice, model.topics).id;
    if (page == null) {
      return;
    }
    boolean adds = !page.choices.contains(project);
    tell(
        "On a page with %s, %s %s %s",
        page.choices, page.of.id, adds ? "adds" : "removes", project);
    Command move =
        new Command.MoveChoice(
            page.of.id,
            adds ? Command.Move.ADD : Command.Move.REMOVE,
            project,
            Optional.of(page.etag));
    boolean isBarred =
        !model.isOnOffer(project)
            || (project.equals(Simulation.RESERVED)
                && !page.of.fields.get("programme").equals(Simulation.RARE));
    if (edit(page.of, dice, move, adds && isBarred)) {
      if (!adds) {
        page.of.choices.remove(project);
      } else if (!page.of.choices.contains(project)) {
        page.of.choices.add(project);
      }
    }
  }

  void reorder(Random dice) {
    PersonPage page = person(dice);
    if (page == null || page.choices.size() < 2) {
      return;
    }
    List<String> typed = new ArrayList<>(page.choices);
    Map<String, Integer> numbers = new HashMap<>();
    page.choices.forEach(project -> numbers.put(project, numbers.size() + 1));
    // The last goes first, and perhaps the one before it second.
    for (int place = 0, moves = typed.size() > 3 ? 1 + dice.nextInt(2) : 1;
        place < moves;
        place++) {
      typed.add(place, typed.remove(typed.size() - 1));
      numbers.put(typed.get(place), place + 1);
    }
    tell("On a page with %s, %s types the order %s", page.choices, page.of.id, typed);
    List<String> before = List.copyOf(page.of.choices);
    boolean wasReordered = !only(before, page.choices).equals(only(page.choices, before));
    if (edit(
        page.of,
        dice,
        new Command.OrderChoices(page.of.id, numbers, "", "", Optional.of(page.etag)),
        wasReordered)) {
      List<String> now = listOf(stored(APPLICANT, page.of.id).getApplicant());
      boolean saysNothingNew = only(typed, before).equals(only(page.choices, before));
      Rule.NARROW.requireEqual(Set.copyOf(now), Set.copyOf(before), "the projects", page.of.id);
      Rule.BY_ID.requireEqual(
          only(now, typed),
          saysNothingNew ? only(before, typed) : only(typed, before),
          "the order",
          page.of.id);
      Rule.NARROW.require(
          !wasReordered || only(now, typed).equals(only(before, typed)),
          "another new order was overwritten");
      page.of.choices = new ArrayList<>(now);
    }
  }

  private static List<String> only(List<String> list, List<String> kept) {
    return list.stream().filter(kept::contains).toList();
  }

  void correct(Random dice) {
    PersonPage page = person(dice);
    if (page == null) {
      return;
    }
    String field = any(dice, List.of("display_name", "score"));
    Model.Student typed = new Model.Student(page.of.id);
    typed.fields.putAll(page.fields);
    typed.fields.put(field, model.newValue());
    tell("On a page with %s, the office changes the %s of %s", page.fields, field, page.of.id);
    long receipt = page.of.isIn ? ChoiceSheet.of(site.view(), page.of.id).saved().getRevision() : 0;
    Refusal refusal =
        site.give(
            Site.OFFICE,
            new Command.SaveForm(
                Entries.holding(typed.asEntry(List.of())),
                List.copyOf(page.fields.keySet()),
                Optional.of(page.etag)));
    if (!page.of.isIn) {
      return;
    }
    boolean clashes = !page.fields.get(field).equals(page.of.fields.get(field));
    Rule.BY_ID.require(
        clashes ? refusal instanceof Conflict : refusal == null,
        "clash: %s, refusal: %s",
        clashes,
        refusal);
    if (refusal instanceof Conflict conflict) {
      Rule.BY_ID.requireEqual(
          conflict.mine().getField(Applicant.getDescriptor().findFieldByName(field)),
          typed.fields.get(field),
          "what was typed",
          page.of.id);
    } else {
      page.of.fields.put(field, typed.fields.get(field));
      Rule.NARROW.requireEqual(
          ChoiceSheet.of(site.view(), page.of.id).saved().getRevision(),
          receipt,
          "the receipt",
          page.of.id);
    }
  }

  void grade(Random dice) {
    Model.Topic topic = any(dice, model.topics.subList(0, 2));
    String applicant = any(dice, model.students).id;
    String mark = any(dice, List.of("1", "2", "no"));
    String supervisor = any(dice, topic.team);
    if (topic.isWithdrawn) {
      return;
    }
    RankingSheet sheet =
        RankingSheet.in(site.view())
            .apply(stored(EntryKind.ENTRY_KIND_PROJECT, topic.id).getProject());
    Map<String, String> rows = new TreeMap<>();
    sheet
        .applicants()
        .forEach(row -> rows.put(row.getId(), topic.marks.getOrDefault(row.getId(), "")));
    rankings.add(new RankingPage(topic, sheet.etag(), rows));
    RankingPage page = any(dice, rankings.stream().filter(open -> open.of == topic).toList());
    if (!page.marks.containsKey(applicant) || page.marks.get(applicant).equals(mark)) {
      return;
    }
    boolean isThemselves = model.takesChoices && !model.goneStaff.contains(supervisor);
    tell(
        "On a page of %s with %s, %s gives %s a %s",
        topic.id, page.marks, isThemselves ? supervisor : "the office", applicant, mark);
    Map<String, String> typed = new TreeMap<>(page.marks);
    typed.put(applicant, mark);
    Refusal refusal =
        site.give(
            isThemselves ? Site.caller(Role.ROLE_SUPERVISOR, supervisor) : Site.OFFICE,
            new Command.Rank(topic.id, typed, true, Optional.of(page.etag)));
    String now = topic.marks.getOrDefault(applicant, "");
    boolean clashes = !now.equals(page.marks.get(applicant)) && !now.equals(mark);
    Rule.BY_ID.require(
        clashes ? refusal instanceof Conflict : refusal == null,
        "clash: %s, refusal: %s",
        clashes,
        refusal);
    if (refusal == null) {
      topic.marks.put(applicant, mark);
    }
  }

  void changeStage(Random dice) {
    model.takesChoices = dice.nextInt(3) > 0;
    model.deadline = site.now().plus(Duration.ofDays(dice.nextInt(6)));
    tell("Choices are %s until %s", model.takesChoices ? "open" : "closed", model.deadline);
    Round wanted =
        Round.newBuilder()
            .setDeadline(Protos.timestamp(model.deadline))
            .setStage(
                model.takesChoices
                    ? RoundStage.ROUND_STAGE_CHOICES
                    : RoundStage.ROUND_STAGE_MATCHING)
            .build();
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.ChangeSettings(wanted, mask("stage", "deadline"), false));
  }
}

package dev.cutoff.round.simulation;

import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.view.Dependants;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** A coordinator withdraws, restores and pins. */
final class Office extends Actor {
  private static final EntryKind PLACEMENT = EntryKind.ENTRY_KIND_PLACEMENT;

  Office(Simulation simulation) {
    super(simulation);
  }

  private void toggle(EntryKind kind, String id, boolean isThere) {
    tell("The office %s %s", isThere ? "withdraws" : "restores", id);
    site.insist(
        Rule.UNDOABLE,
        Site.OFFICE,
        isThere ? new Command.Withdraw(kind, id, "", true) : new Command.Restore(kind, id));
  }

  void toggleApplicant(Random dice) {
    Model.Student student =
        any(
            dice,
            model.students.stream()
                .filter(one -> !one.isIn || dice.nextBoolean() || one.id.equals("eli"))
                .toList());
    toggle(EntryKind.ENTRY_KIND_APPLICANT, student.id, student.isIn);
    student.isIn = !student.isIn;
    student.hasComeBack |= student.hasLeft && model.inPublishedRun.contains(student.id);
    student.hasLeft = false;
    student.hasChosenToLeave = false;
  }

  void toggleProject(Random dice) {
    Model.Topic topic =
        any(
            dice,
            model.topics.stream()
                .filter(one -> one.isWithdrawn || dice.nextBoolean() || one.id.equals("ants"))
                .toList());
    if (model.goneStaff.containsAll(topic.team)) {
      return;
    }
    if (!topic.isWithdrawn) {
      String warned =
          String.join(" ", new Dependants(site.view()).of(EntryKind.ENTRY_KIND_PROJECT, topic.id));
      for (Model.Student student : model.students) {
        Rule.UNDOABLE.require(
            !(model.stands(student) && student.told.equals(topic.id))
                || warned.contains(student.fields.get("display_name")),
            "nothing says that %s has a place on %s: %s",
            student.id,
            topic.id,
            warned);
      }
    }
    toggle(EntryKind.ENTRY_KIND_PROJECT, topic.id, !topic.isWithdrawn);
    topic.isWithdrawn = !topic.isWithdrawn;
    topic.wentWith = "";
  }

  void toggleSupervisor(Random dice) {
    String id =
        any(
            dice,
            model.goneStaff.isEmpty() || dice.nextInt(4) == 0
                ? model.staff
                : List.copyOf(model.goneStaff));
    boolean goes = model.goneStaff.add(id);
    if (!goes) {
      model.goneStaff.remove(id);
    }
    toggle(EntryKind.ENTRY_KIND_SUPERVISOR, id, goes);
    for (Model.Topic topic : model.topics) {
      if (goes && !topic.isWithdrawn && model.goneStaff.containsAll(topic.team)) {
        topic.isWithdrawn = true;
        topic.wentWith = id;
      } else if (!goes && !topic.wentWith.isEmpty() && topic.team.contains(id)) {
        topic.isWithdrawn = false;
        topic.wentWith = "";
      }
    }
  }

  void togglePin(Random dice) {
    Model.Student student = any(dice, model.students.subList(0, 3));
    String project = any(dice, model.topics).id;
    if (student.isIn && !student.pin.isEmpty()) {
      tell("The office removes the pin of %s", student.id);
      site.insist(
          Rule.SAID_ONCE,
          Site.OFFICE,
          new Command.Withdraw(PLACEMENT, student.id, etag(PLACEMENT, student.id), false));
      student.pin = "";
    } else if (student.isIn && model.isOnOffer(project)) {
      tell("The office pins %s to %s", student.id, project);
      Placement pin =
          Placement.newBuilder()
              .setApplicant(student.id)
              .setProject(project)
              .setKind(PlacementKind.PLACEMENT_KIND_FIXED)
              .build();
      site.insist(
          Rule.SAID_ONCE,
          Site.OFFICE,
          new Command.SaveForm(Entries.holding(pin), List.of("project", "kind"), Optional.empty()));
      student.pin = project;
      student.declinedSincePin.clear();
    }
  }

  void undoAnswer(Random dice) {
    Model.Student student = any(dice, model.students);
    if (student.isIn
        && student.answer != null
        && student.pin.isEmpty()
        && model.isOnOffer(student.told)) {
      tell("The office sets aside the answer of %s", student.id);
      site.insist(
          Rule.SAID_ONCE, Site.OFFICE, new Command.Withdraw(PLACEMENT, student.id, "", false));
      student.answer = null;
      student.isExcused = true;
    }
  }
}

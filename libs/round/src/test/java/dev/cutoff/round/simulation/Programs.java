package dev.cutoff.round.simulation;

import dev.cutoff.round.command.Command;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Supervisor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Uploads, and programs that read the round and write it back. Neither sees what is withdrawn. */
final class Programs extends Actor {
  /** The applicants as they once were, with a new score for one of them. */
  private record File(String name, List<Applicant> rows, Model.Student changed, String score) {}

  private final List<File> files = new ArrayList<>();
  private final Set<String> uploaded = new HashSet<>();

  Programs(Simulation simulation) {
    super(simulation);
  }

  void upload(Random dice) {
    if (files.isEmpty() || dice.nextInt(3) == 0) {
      Model.Student changed = any(dice, model.students);
      String score = model.newValue();
      List<Applicant> rows =
          visible().getApplicantsList().stream()
              .map(
                  row ->
                      row.getId().equals(changed.id)
                          ? row.toBuilder().setScore(score).build()
                          : row)
              .toList();
      files.add(new File("file " + files.size(), rows, changed, score));
      tell(
          "The applicants are saved as %s, where %s is given the score %s",
          "file " + (files.size() - 1), changed.id, score);
    }
    File file = any(dice, files);
    tell("The office uploads %s", file.name);
    send(
        ImportMarketRequest.newBuilder()
            .setSource(file.name)
            .setUpdateMask(mask("applicants"))
            .setPart(MarketPart.newBuilder().addAllApplicants(file.rows)));
    if (file.changed.isIn
        && file.rows.stream().anyMatch(row -> row.getId().equals(file.changed.id))
        && uploaded.add(file.name)) {
      file.changed.fields.put("score", file.score);
    }
  }

  void syncScores(Random dice) {
    boolean isTrial = dice.nextInt(4) == 0;
    tell(
        "A program imports a new score for everyone it has ever known%s",
        isTrial ? ", as a dry run" : "");
    ImportMarketRequest.Builder request =
        ImportMarketRequest.newBuilder()
            .setUpdateMask(mask("applicants.score"))
            .setValidateOnly(isTrial);
    for (Model.Student student : model.students) {
      String score = model.newValue();
      request.getPartBuilder().addApplicantsBuilder().setId(student.id).setScore(score);
      if (student.isIn && !isTrial) {
        student.fields.put("score", score);
      }
    }
    send(request);
  }

  void writeBack(Random dice) {
    boolean merges = dice.nextBoolean();
    tell(
        "A program exports the round, and imports that %s", merges ? "with merge" : "in its place");
    ImportMarketRequest.Builder request =
        ImportMarketRequest.newBuilder().setMerge(merges).setPart(visible());
    if (merges) {
      model.students.stream()
          .filter(student -> !student.isIn)
          .forEach(gone -> request.getPartBuilder().addApplicants(gone.asEntry(List.of())));
    }
    site.give(Site.OFFICE, new Command.Import(request.build()));
  }

  private void send(ImportMarketRequest.Builder request) {
    site.insist(Rule.NARROW, Site.OFFICE, new Command.Import(request.build()));
  }

  void upsert(Random dice) {
    Model.Student student = any(dice, model.students);
    tell("A program upserts %s with the choices that are on offer", student.id);
    site.give(
        Site.OFFICE,
        new Command.Update(
            Entries.holding(student.asEntry(model.onOffer(student.choices))),
            mask("choices"),
            "",
            true));
  }

  void changeLimit(Random dice) {
    String project = any(dice, model.topics).id;
    if (model.isOnOffer(project)
        && (!model.limited.contains(project) || model.onOffer(model.limited).size() > 1)) {
      if (!model.limited.remove(project)) {
        model.limited.add(project);
      }
      tell("A program sets the limit to %s", model.onOffer(model.limited));
      Limit.Builder limit = Limit.newBuilder().setId(Simulation.LIMIT);
      model.onOffer(model.limited).forEach(id -> limit.addProjectsBuilder().setProject(id));
      site.insist(
          Rule.UNDOABLE,
          Site.OFFICE,
          new Command.Update(Entries.holding(limit.build()), mask("projects"), "", false));
    }
  }

  void changeBudget(Random dice) {
    Supervisor wanted =
        Supervisor.newBuilder()
            .setId(any(dice, model.staff))
            .setBudget(Integer.toString(dice.nextInt(4)))
            .build();
    tell("The budget of %s becomes %s", wanted.getId(), wanted.getBudget());
    site.give(Site.OFFICE, new Command.Update(Entries.holding(wanted), mask("budget"), "", false));
  }
}

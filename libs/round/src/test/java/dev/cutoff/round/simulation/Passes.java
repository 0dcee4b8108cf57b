package dev.cutoff.round.simulation;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.Concerns;
import dev.cutoff.round.view.Publication;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.ConcernKind;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.wire.Protos;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/**
 * Runs, publications, answers and the passing of time. Anything can come between a run's start and
 * its end.
 */
final class Passes extends Actor {
  private static final List<Answer> ANSWERS =
      List.of(Answer.ANSWER_ACCEPT, Answer.ANSWER_HOLD, Answer.ANSWER_DECLINE, Answer.ANSWER_LEAVE);

  /** Its places are empty until it has succeeded. */
  private record Run(
      int number,
      int after,
      boolean releases,
      boolean looksRunnable,
      Map<String, Premises> premises,
      Map<String, String> places) {}

  private final Deque<Run> running = new ArrayDeque<>();
  private final List<Run> solved = new ArrayList<>();
  private final Map<String, List<String>> offersSeen = new HashMap<>();
  private Run published;

  Passes(Simulation simulation) {
    super(simulation);
  }

  void start(Random dice) {
    boolean afresh = dice.nextInt(5) == 0;
    RunOptions options = RunOptions.newBuilder().setRelease(dice.nextInt(3) == 0).build();
    List<Concern> faults =
        Concerns.of(site.view(), site.view().nextRun(options, 0, afresh)).stream()
            .filter(concern -> concern.getKind() == ConcernKind.CONCERN_KIND_FAULT)
            .toList();
    int number = site.view().record().getRuns() + 1;
    tell(
        "Run %s starts%s%s",
        number, afresh ? ", afresh" : "", options.getRelease() ? ", and may release promises" : "");
    faults.forEach(
        fault ->
            Rule.RUNNABLE.require(
                fault.getEntriesCount() > 0
                    || model.students.stream().noneMatch(one -> one.isIn)
                    || model.topics.stream().allMatch(one -> one.isWithdrawn),
                "nothing to follow from: %s",
                fault.getText()));
    site.insist(Rule.RUNNABLE, Site.OFFICE, new Command.StartRun(options, 0, afresh, ""));
    running.add(
        new Run(
            number,
            model.published,
            options.getRelease(),
            faults.isEmpty(),
            model.students.stream()
                .collect(
                    toMap(
                        student -> student.id,
                        student -> Premises.of(model, student, !afresh, site.now()))),
            new TreeMap<>()));
  }

  void finish(Random dice) {
    Run run = running.poll();
    if (run == null) {
      return;
    }
    boolean succeeded = site.solve(run.number);
    Rule.RUNNABLE.requireEqual(succeeded, run.looksRunnable, "the success", "run " + run.number);
    if (!succeeded) {
      tell("Run %s fails, as its check had said", run.number);
      return;
    }
    Outcome outcome = site.view().solved(run.number).outcome();
    Set<String> fixed = new HashSet<>();
    for (int applicant = 0; applicant < outcome.market().applicantCount(); applicant++) {
      int project = outcome.matching().projectOf(applicant);
      String id = outcome.market().applicantId(applicant);
      run.places.put(id, project == Market.NONE ? "" : outcome.market().projectId(project));
      if (outcome.stated().terms().kind(applicant) == PlacementSpec.Kind.FIXED) {
        fixed.add(id);
      }
    }
    tell("Run %s ends with %s", run.number, run.places);
    run.premises.forEach(
        (id, premises) ->
            premises.check(id, run.places.getOrDefault(id, ""), fixed.contains(id), run.releases));
    solved.add(run);
  }

  void wholePass(Random dice) {
    start(dice);
    while (!running.isEmpty()) {
      finish(dice);
    }
    publish(dice);
  }

  void publish(Random dice) {
    if (solved.isEmpty()) {
      return;
    }
    Run run = dice.nextInt(4) == 0 ? any(dice, solved) : solved.get(solved.size() - 1);
    Model.Terms terms =
        new Model.Terms(site.now().plus(Duration.ofDays(dice.nextInt(4) - 1)), any(dice, ANSWERS));
    Publication preview = new Publication(site.view(), run.number);
    boolean confirms = dice.nextInt(4) > 0;
    PublishRunRequest request =
        PublishRunRequest.newBuilder()
            .setConfirmed(confirms ? preview.digest() : "")
            .setOffers(
                OfferTerms.newBuilder()
                    .setAnswerDeadline(Protos.timestamp(terms.deadline()))
                    .setSilence(terms.silence()))
            .build();
    Set<String> named = preview.losses().stream().map(loss -> loss.person().id()).collect(toSet());
    Refusal refusal =
        site.give(Site.OFFICE, new Command.Publish(run.number, request, OptionalInt.empty()));
    tell(
        "Run %s is published with %s, %s the losses %s%s",
        run.number,
        terms,
        confirms ? "confirming" : "not confirming",
        named,
        refusal == null ? "" : ": " + refusal.getMessage());
    if (refusal != null) {
      Rule.SAID_ONCE.require(
          !confirms || !isUpToDate(run),
          "nothing that was said since goes against run %s",
          run.number);
      return;
    }
    if (run != published) {
      model.students.forEach(student -> move(student, run, confirms, named));
    }
    // Going back to an earlier offer revives what was said to it, which the model does not follow.
    if (run != published) {
      solved.remove(published);
    }
    published = run;
    model.published = run.number;
    model.inPublishedRun = run.places.keySet();
    model.terms = terms;
    model.takesChoices = false;
  }

  /**
   * Whether it follows the published run, and all that people have said since is to hold what it
   * holds for them.
   */
  private boolean isUpToDate(Run run) {
    return run == published
        || (run.after == model.published
            && model.students.stream()
                .allMatch(
                    student -> {
                      Premises then = run.premises.get(student.id);
                      Premises now = Premises.of(model, student, true, site.now());
                      return then.equals(now)
                          || (!then.bySilence()
                              && then.answer() == null
                              && now.answer() == Answer.ANSWER_HOLD
                              && then.held().equals(student.told)
                              && then.pin().isEmpty()
                              && now.pin().isEmpty()
                              && then.isIn()
                              && now.isIn()
                              && !now.held().isEmpty());
                    }));
  }

  private void move(Model.Student student, Run run, boolean confirms, Set<String> named) {
    Premises then = run.premises.get(student.id);
    String place = run.places.getOrDefault(student.id, "");
    boolean silenceCounts =
        then.bySilence()
            && run.after == model.published
            && model.haveAnswersClosed(site.now())
            && then.answer() == model.terms.silence()
            && model.owesAnswer(student)
            && !student.isExcused;
    if (student.isIn
        && !student.told.isEmpty()
        && student.answer != Answer.ANSWER_DECLINE
        && !(student.declined.contains(student.told) && then.pin().isEmpty())
        && then.isWorse(student.told, place)) {
      Rule.NO_QUIET_LOSS.require(
          named.contains(student.id) && (confirms || silenceCounts),
          "%s goes from %s to '%s' unseen",
          student.id,
          student.told,
          place);
    }
    if (silenceCounts) {
      model.answer(student, then.answer());
    }
    if (student.answer == Answer.ANSWER_DECLINE) {
      student.declined.add(student.told);
      student.answer = null;
    }
    if (!place.equals(student.told)) {
      student.answer = null;
    }
    student.isExcused = false;
    student.hasComeBack = false;
    student.told = place;
    offersSeen.computeIfAbsent(student.id, first -> new ArrayList<>()).add(place);
  }

  void answer(Random dice) {
    Model.Student student = any(dice, model.students);
    Answer answer = ANSWERS.get(dice.nextInt(7) / 2);
    if (published == null) {
      return;
    }
    String project = dice.nextInt(5) == 0 ? any(dice, offersSeen.get(student.id)) : student.told;
    boolean isThemselves = dice.nextBoolean();
    Refusal refusal =
        site.give(
            isThemselves ? student.caller() : Site.OFFICE,
            new Command.AnswerOffer(student.id, project, answer));
    tell(
        "%s answers %s to '%s'%s",
        isThemselves ? student.id : "For " + student.id + " the office",
        answer,
        project,
        refusal == null ? "" : ": " + refusal.getMessage());
    boolean counts =
        student.isIn
            && model.inPublishedRun.contains(student.id)
            && project.equals(student.told)
            && (answer == Answer.ANSWER_LEAVE || model.isOnOffer(project))
            && !(isThemselves && model.haveAnswersClosed(site.now()));
    Rule.SAID_ONCE.requireEqual(
        refusal == null, counts, "whether it counts, the answer", student.id);
    if (counts) {
      model.answer(student, answer);
      student.hasChosenToLeave = answer == Answer.ANSWER_LEAVE;
    }
  }

  void letTimePass(Random dice) {
    site.pass(Duration.ofDays(1 + dice.nextInt(2)));
    tell("It is %s", site.now());
  }

  /** Their choice in the list that they had given when the published run was started, or 0. */
  int choiceOf(Model.Student student) {
    return published.premises.get(student.id).choices().indexOf(student.told) + 1;
  }
}

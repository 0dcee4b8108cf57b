package dev.cutoff.round.simulation;

import com.google.common.base.Throwables;
import dev.cutoff.round.command.Command;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.Limit;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** One round, played step by step beside a model of it. */
final class Simulation {
  static final String LIMIT = "lab";

  /** A project that is open to one programme, which only one applicant is on. */
  static final String RESERVED = "dogs";

  static final String RARE = "Zoology";

  /** It means the same whatever came before, so that a sequence can be shortened. */
  record Step(long seed) {}

  /** A broken rule, and the story that led to it. */
  record Failure(Rule rule, int steps, String story) {}

  /** Something that can happen, how often, and the rule that is broken if it loses anything. */
  private record Action(int weight, Rule rule, Consumer<Random> play) {}

  final Site site = new Site();
  final Model model = new Model();
  final List<String> story = new ArrayList<>();
  private final Inspector inspector;
  private final List<Action> actions;

  Simulation() {
    Forms forms = new Forms(this);
    Programs programs = new Programs(this);
    Office office = new Office(this);
    Passes passes = new Passes(this);
    inspector = new Inspector(this, passes);
    actions =
        Stream.of(
                new Action(3, Rule.BY_ID, forms::addOrRemove),
                new Action(3, Rule.BY_ID, forms::reorder),
                new Action(2, Rule.NARROW, forms::correct),
                new Action(4, Rule.NARROW, forms::grade),
                new Action(1, Rule.NARROW, forms::changeStage),
                new Action(2, Rule.NARROW, programs::upload),
                new Action(1, Rule.NARROW, programs::syncScores),
                new Action(1, Rule.UNDOABLE, programs::writeBack),
                new Action(1, Rule.UNDOABLE, programs::upsert),
                new Action(1, Rule.UNDOABLE, programs::changeLimit),
                new Action(2, Rule.NARROW, programs::changeBudget),
                new Action(3, Rule.UNDOABLE, office::toggleApplicant),
                new Action(3, Rule.UNDOABLE, office::toggleProject),
                new Action(1, Rule.UNDOABLE, office::toggleSupervisor),
                new Action(2, Rule.SAID_ONCE, office::togglePin),
                new Action(1, Rule.SAID_ONCE, office::undoAnswer),
                new Action(2, Rule.SAID_ONCE, passes::start),
                new Action(2, Rule.SAID_ONCE, passes::finish),
                new Action(3, Rule.SAID_ONCE, passes::publish),
                new Action(5, Rule.SAID_ONCE, passes::wholePass),
                new Action(9, Rule.SAID_ONCE, passes::answer),
                new Action(2, Rule.SAID_ONCE, passes::letTimePass),
                new Action(3, Rule.NO_QUIET_LOSS, new Post(this)::mailResults))
            .flatMap(action -> Collections.nCopies(action.weight, action).stream())
            .toList();
    setUp();
  }

  static List<Step> steps(long seed, int count) {
    return new SplittableRandom(seed).longs(count).mapToObj(Step::new).toList();
  }

  static Optional<Failure> play(List<Step> steps) {
    Simulation simulation = new Simulation();
    for (int index = 0; index < steps.size(); index++) {
      Random dice = new Random(steps.get(index).seed);
      Action action = Actor.any(dice, simulation.actions);
      try {
        action.play.accept(dice);
        simulation.inspector.inspect(action.rule);
      } catch (RuntimeException failure) {
        simulation.story.add(
            failure instanceof Rule.Broken
                ? failure.getMessage()
                : Throwables.getStackTraceAsString(failure));
        return Optional.of(
            new Failure(
                failure instanceof Rule.Broken broken ? broken.rule : action.rule,
                index + 1,
                String.join("\n", simulation.story)));
      }
    }
    return Optional.empty();
  }

  /** Drops runs of steps, long ones first, for as long as the same rule is still broken. */
  static Failure shrink(
      List<Step> steps, Failure failure, Function<List<Step>, Optional<Failure>> play) {
    List<Step> shortest = steps.subList(0, failure.steps);
    for (int length = shortest.size() / 2; length > 0; length--) {
      for (int from = 0; from + length <= shortest.size(); from++) {
        List<Step> fewer = new ArrayList<>(shortest);
        fewer.subList(from, from + length).clear();
        Optional<Failure> again = play.apply(fewer).filter(found -> found.rule == failure.rule);
        if (again.isPresent()) {
          return shrink(fewer, again.get(), play);
        }
      }
    }
    return failure;
  }

  /** Five applicants want four projects, and the budgets pay for four places. */
  private void setUp() {
    MarketPart.Builder market = MarketPart.newBuilder();
    List<String> lists =
        List.of(
            "ants bees cats dogs",
            "ants cats bees",
            "bees ants cats",
            "ants bees",
            "cats ants bees");
    for (int index = 0; index < lists.size(); index++) {
      Model.Student student = model.students.get(index);
      student.choices.addAll(List.of(lists.get(index).split(" ")));
      student.fields.putAll(
          Map.of(
              "display_name",
              student.id.toUpperCase(Locale.ROOT),
              "score",
              model.newValue(),
              "programme",
              index == 0 ? RARE : "Botany"));
      market.addApplicants(student.asEntry(student.choices));
    }
    for (Model.Topic topic : model.topics) {
      Project.Builder project =
          market
              .addProjectsBuilder()
              .setId(topic.id)
              .setCost("1")
              .setCapacity(topic.id.equals("cats") ? 2 : 1)
              .addAllOpenTo(topic.id.equals(RESERVED) ? List.of(RARE) : List.of());
      topic.team.forEach(id -> project.addSupervisorsBuilder().setSupervisor(id));
    }
    model.staff.forEach(id -> market.addSupervisorsBuilder().setId(id).setBudget("2"));
    Limit.Builder limit = market.addLimitsBuilder().setId(LIMIT).setMaximum("3");
    model.limited.forEach(id -> limit.addProjectsBuilder().setProject(id));
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.Import(ImportMarketRequest.newBuilder().setPart(market).build()));
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.ChangeSettings(
            Round.newBuilder().setStage(RoundStage.ROUND_STAGE_CHOICES).build(),
            Actor.mask("stage"),
            false));
  }
}

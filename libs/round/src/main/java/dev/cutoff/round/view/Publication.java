package dev.cutoff.round.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Terms;
import dev.cutoff.core.outcome.Comparison;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.PassPublished;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What publishing a run would do to the places that people were told of, and to their answers. */
public final class Publication {
  /**
   * A place that would go, though its holder has not given it up themselves.
   *
   * @param needsConsent false for silence and a recorded decline, which were the coordinator's own
   *     terms
   */
  public record Loss(
      Person person, Comparison.Change change, boolean bySilence, boolean needsConsent) {}

  private final RoundView round;
  private final RunRecord record;
  private final Solved run;
  private final int told;
  private final List<Standing> spoken;
  private final List<Loss> losses;

  public Publication(RoundView round, int number) {
    this.round = round;
    run = round.solved(number);
    record = round.run(number);
    told = round.record().getLastPublishedRun();
    spoken = replacesAnother() ? round.facts().ofAllWhoSpoke() : List.of();
    losses =
        !replacesAnother()
            ? List.of()
            : round.solved(told).comparedWith(run).changes().stream()
                .filter(this::isLoss)
                .map(this::asLoss)
                .toList();
  }

  /** The number of the run that was published last, or 0. */
  public int told() {
    return told;
  }

  private boolean replacesAnother() {
    return told != 0 && told != record.getNumber();
  }

  public List<Loss> losses() {
    return losses;
  }

  /**
   * The same only for the same losses, so that a coordinator agrees to just those that they saw.
   */
  public String digest() {
    Hasher digest = Hashing.sha256().newHasher().putInt(told).putInt(record.getNumber());
    losses.forEach(loss -> digest.putString(loss.person().id() + "\n", UTF_8));
    return digest.hash().toString();
  }

  private boolean isLoss(Comparison.Change change) {
    if (change.before() == null
        || change.before().project().isEmpty()
        || change.kind() == Comparison.Kind.MOVED_UP) {
      return false;
    }
    // Those who have gone, or have declined, have no place to lose.
    return round
        .facts()
        .of(change.applicant())
        .lapse()
        .filter(lapse -> lapse != Lapse.LAPSE_PROJECT_WITHDRAWN)
        .isEmpty();
  }

  private Loss asLoss(Comparison.Change change) {
    String applicant = change.applicant();
    boolean bySilence = isGivenUpBySilence(applicant);
    // The run may have read a silence that no longer counts, as when the project has gone since.
    boolean isDeclined =
        change.kind() == Comparison.Kind.DECLINED && !run.silent().containsKey(applicant);
    return new Loss(personNow(applicant), change, bySilence, !bySilence && !isDeclined);
  }

  private boolean isGivenUpBySilence(String applicant) {
    return run.silent().containsKey(applicant)
        && round.facts().of(applicant).isSilent()
        && (record.getSilence() == Answer.ANSWER_DECLINE
            || record.getSilence() == Answer.ANSWER_LEAVE);
  }

  private Person personNow(String id) {
    return round
        .market()
        .applicant(id)
        .map(now -> new Person(id, now.getDisplayName(), now.getEmail()))
        .orElseThrow();
  }

  /**
   * Why the run cannot be published, if it goes against what has been said since it was started.
   */
  public Optional<String> objection() {
    if (!replacesAnother()) {
      return Optional.empty();
    }
    String start = "run " + record.getNumber() + " was started";
    if (record.getSilence() != Answer.ANSWER_HOLD
        && !run.silent().isEmpty()
        && !isSilenceStillMeant()) {
      return Optional.of(
          "The terms for answers have changed since "
              + start
              + ", and the run went by the old meaning of silence. Start another.");
    }
    List<String> against =
        spoken.stream()
            .filter(standing -> standing.revision() > record.getRevision() && !honours(standing))
            .map(
                standing ->
                    round.market().quoted(EntryKind.ENTRY_KIND_APPLICANT, standing.applicant()))
            .toList();
    return against.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "An offer has been answered since "
                + start
                + ", and the run goes against the answer of "
                + Words.list(against)
                + ". Start another.");
  }

  private boolean isSilenceStillMeant() {
    return record.getTold() == told
        && round.agenda(Role.ROLE_APPLICANT).haveAnswersClosed()
        && round.record().getOffers().getSilence() == record.getSilence();
  }

  /** Whether the run gives them what it would have, had it known of their latest answer. */
  private boolean honours(Standing standing) {
    String place = placeOf(standing.applicant());
    int number = run.find(standing.applicant());
    if (!standing.isPresent()) {
      return place.isEmpty() || standing.lapse().orElseThrow() == Lapse.LAPSE_APPLICANT_WITHDRAWN;
    }
    if (number == Market.NONE) {
      return !run.silent().containsKey(standing.applicant());
    }
    Terms terms = run.outcome().stated().terms();
    PlacementSpec.Kind then = terms.kind(number);
    Optional<Placement> now =
        standing.placementAmong(run::hasProject).map(Standing.Derived::placement);
    if (now.isEmpty()) {
      return then != PlacementSpec.Kind.DECLINED;
    }
    String project = now.get().getProject();
    boolean wasOfThatProject =
        then != null && run.outcome().market().projectId(terms.project(number)).equals(project);
    boolean wasInLine = then != PlacementSpec.Kind.FIXED || run.choiceOf(number, project) == 1;
    boolean isNoneGivenUp =
        place.equals(project)
            || now.get().getDeclinedList().stream()
                .noneMatch(declined -> run.givesUp(number, declined, place));
    return isNoneGivenUp
        && switch (now.get().getKind()) {
          case PLACEMENT_KIND_FIXED -> place.equals(project);
          case PLACEMENT_KIND_HELD ->
              (then == PlacementSpec.Kind.HELD && wasOfThatProject)
                  || (place.equals(project) && wasInLine);
          default -> wasInLine && !run.givesUp(number, project, place);
        };
  }

  private String placeOf(String applicant) {
    int number = run.find(applicant);
    return number == Market.NONE ? "" : run.assignment(number).getProject();
  }

  /**
   * What must be recorded with it. All is empty if nobody has answered, and nothing was held by
   * hand.
   */
  public PassPublished.Builder consequences() {
    PassPublished.Builder pass = PassPublished.newBuilder();
    if (!replacesAnother()) {
      return pass;
    }
    Set<String> answered =
        spoken.stream()
            .filter(standing -> standing.revision() > 0)
            .map(Standing::applicant)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!run.silent().isEmpty() && isSilenceStillMeant()) {
      new TreeSet<>(run.silent().keySet())
          .stream()
              .map(round.facts()::of)
              .filter(Standing::isSilent)
              .forEach(
                  standing -> {
                    pass.addSilentBuilder()
                        .setApplicant(standing.applicant())
                        .setProject(standing.told());
                    answered.add(standing.applicant());
                  });
    }
    answered.stream()
        .filter(id -> !round.facts().told().idOf(id).equals(placeOf(id)))
        .forEach(pass::addMoved);
    spoken.stream()
        .filter(this::hasOutgrownAPin)
        .map(Standing::applicant)
        .forEach(pass::addOutgrown);
    return pass;
  }

  private boolean hasOutgrownAPin(Standing standing) {
    return record.getFromFacts()
        && run.find(standing.applicant()) != Market.NONE
        && standing
            .pin()
            .filter(pin -> pin.revision() <= record.getRevision())
            .map(Standing.Pin::placement)
            .filter(
                pin ->
                    pin.getKind() == PlacementKind.PLACEMENT_KIND_HELD
                        && pin.getDeclinedCount() == 0
                        && !pin.getProject().equals(placeOf(standing.applicant())))
            .isPresent();
  }
}

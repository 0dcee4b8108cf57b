package dev.cutoff.round.view;

import com.google.common.collect.Streams;
import dev.cutoff.cache.v1.AnswerLog;
import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.round.fold.Answers;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.PlacementKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The facts about one applicant, and what they come to. An answer, a pin and a withdrawal never
 * overwrite each other: which of them counts is worked out here, and nowhere else. A run's stated
 * market is derived anew whenever it is read, so {@link #placement} is part of the stored format.
 */
public final class Standing {
  /** A coordinator's placement, with the revision at which it was first said. */
  public record Pin(Placement placement, long said, long revision) {}

  /**
   * A place in a run, with the last revision that the run knew of. The project is empty for none.
   */
  record Place(int run, long knew, String project) {
    static final Place NONE = new Place(0, 0, "");
  }

  /** What a placement rests on. */
  public enum Ground {
    PIN,
    ANSWER,
    SILENCE,
    /** Only that the run which is followed placed them there. */
    EARLIER_PASS
  }

  /** A placement, with the revision of the fact that it rests on. */
  public record Derived(Placement placement, Ground ground, long revision) {}

  private static final long AFTER_ALL_ELSE = Long.MAX_VALUE;

  private final String applicant;
  private final boolean isPresent;
  private final Optional<Pin> pin;
  private final AnswerLog log;
  private final Place told;
  private final Predicate<String> isOnOffer;

  /** Takes their place in the run that was published last. */
  Standing(
      String applicant,
      boolean isPresent,
      Optional<Pin> pin,
      AnswerLog log,
      Place told,
      Predicate<String> isOnOffer) {
    this.applicant = applicant;
    this.isPresent = isPresent;
    this.pin = pin;
    this.log = log;
    this.told = told;
    this.isOnOffer = isOnOffer;
  }

  public String applicant() {
    return applicant;
  }

  public boolean isPresent() {
    return isPresent;
  }

  /** It may be out of force. */
  public Optional<Pin> pin() {
    return pin;
  }

  /** The project that they were last told of, or empty. */
  public String told() {
    return told.project();
  }

  /** Of the last change to their answers. */
  public long revision() {
    return log.getRevision();
  }

  /** Their answer to the present offer. */
  public Optional<AnswerRecord> answer() {
    return Streams.findLast(inForce().filter(this::isToThisOffer));
  }

  /** What they said to offers that have ended, oldest first. */
  public List<AnswerRecord> earlier() {
    return inForce().filter(said -> !isToThisOffer(said)).toList();
  }

  /** The answers that a coordinator has taken out of force. */
  public List<AnswerRecord> setAside() {
    return log.getAnswersList().stream().filter(AnswerRecord::hasSetAside).toList();
  }

  private Stream<AnswerRecord> inForce() {
    return log.getAnswersList().stream()
        .filter(
            said -> !said.hasSetAside() && !(isPresent && said.getAnswer() == Answer.ANSWER_LEAVE));
  }

  /** Taking a place stands for as long as every publication gives the same one. */
  private boolean isToThisOffer(AnswerRecord said) {
    return !said.getEnded()
        && said.getProject().equals(told.project())
        && (said.getRun() == told.run()
            || said.getAnswer() == Answer.ANSWER_ACCEPT
            || said.getAnswer() == Answer.ANSWER_HOLD);
  }

  /** A coordinator has undone their answer to this offer. Silence would only undo that again. */
  public boolean isExcused() {
    return answer().isEmpty()
        && (hasComeBack() || setAside().stream().anyMatch(this::wasUndoneInThisOffer));
  }

  private boolean wasUndoneInThisOffer(AnswerRecord said) {
    return said.getSetAside().getRun() == told.run()
        && said.getProject().equals(told.project())
        && !said.getEnded();
  }

  private boolean hasComeBack() {
    return isPresent
        && log.getAnswersList().stream()
            .anyMatch(said -> said.getAnswer() == Answer.ANSWER_LEAVE && isToThisOffer(said));
  }

  /** Whether they have a place that stands, and have yet to answer it, in time or not. */
  public boolean owesAnswer() {
    return !told.project().isEmpty() && lapse().isEmpty() && answer().isEmpty() && !hasComeBack();
  }

  /** What the round's meaning of silence comes to for them. */
  public Answer silence(Answer ofTheRound) {
    return isExcused() ? Answer.ANSWER_HOLD : ofTheRound;
  }

  /** Whether a pass after the deadline answers for them. */
  public boolean isSilent() {
    return owesAnswer() && !isExcused();
  }

  /** What has ended the place that they were told of, or their part in the round. */
  public Optional<Lapse> lapse() {
    return absence()
        .or(
            () ->
                answer()
                    .filter(said -> said.getAnswer() == Answer.ANSWER_DECLINE)
                    .map(
                        said ->
                            said.getBySilence() ? Lapse.LAPSE_UNANSWERED : Lapse.LAPSE_DECLINED))
        .or(() -> lapseOf(told.project()));
  }

  /** The same for a place that they were not told of, and so cannot have declined. */
  Optional<Lapse> lapseOf(String project) {
    return absence()
        .or(
            () ->
                Optional.of(Lapse.LAPSE_PROJECT_WITHDRAWN)
                    .filter(gone -> !project.isEmpty() && !isOnOffer.test(project)));
  }

  private Optional<Lapse> absence() {
    return isPresent
        ? Optional.empty()
        : Streams.findLast(inForce().filter(said -> said.getAnswer() == Answer.ANSWER_LEAVE))
            .map(said -> said.getBySilence() ? Lapse.LAPSE_UNANSWERED : Lapse.LAPSE_LEFT)
            .or(() -> Optional.of(Lapse.LAPSE_APPLICANT_WITHDRAWN));
  }

  /**
   * Whether a pin will make the next pass differ from what the offer, or their answer, promises.
   */
  public boolean isOverruled() {
    return placement()
        .filter(
            derived ->
                derived.ground() == Ground.PIN
                    && derived.revision() == pin.orElseThrow().revision())
        .map(Derived::placement)
        .filter(
            pinned ->
                answer()
                    .map(
                        said ->
                            !agree(
                                pinned,
                                Answers.placement(applicant, said.getProject(), said.getAnswer())))
                    .orElse(
                        !told.project().isEmpty()
                            && (pinned.getKind() == PlacementKind.PLACEMENT_KIND_DECLINED)
                                == pinned.getProject().equals(told.project())))
        .isPresent();
  }

  /** Whether any answer of theirs came to this, even one that has been changed since. */
  public boolean hasEverSaid(Placement placement) {
    return log.getFormerList().stream().anyMatch(former -> agree(former, placement));
  }

  /** Whether two placements settle the same, whatever was declined before. */
  public static boolean agree(Placement one, Placement other) {
    return one.getKind() == other.getKind() && one.getProject().equals(other.getProject());
  }

  /** What a pass that follows the published run takes them to have, until the deadline. */
  public Optional<Derived> placement() {
    return placementAmong(isOnOffer);
  }

  /** The same in a market that may have projects which are no longer on offer. */
  Optional<Derived> placementAmong(Predicate<String> isInMarket) {
    return placement(told, Answer.ANSWER_UNSPECIFIED, isInMarket);
  }

  /**
   * What a run takes them to have.
   *
   * @param held their place in the run that it follows
   * @param silence unspecified unless the deadline has passed
   * @param isInMarket whether the run knows a project, if only to keep its number in people's lists
   */
  Optional<Derived> placement(Place held, Answer silence, Predicate<String> isInMarket) {
    boolean isTakenAsSaid = silence != Answer.ANSWER_UNSPECIFIED && isSilent();
    if (!isPresent || (isTakenAsSaid && silence == Answer.ANSWER_LEAVE)) {
      return Optional.empty();
    }
    if (pin.isEmpty() && log.getAnswersCount() == 0 && !isTakenAsSaid) {
      return holding(held, List.of()).filter(place -> isOnOffer.test(held.project()));
    }
    List<Derived> answers =
        new ArrayList<>(
            inForce()
                .map(
                    said ->
                        derived(
                            said.getProject(), said.getAnswer(), Ground.ANSWER, said.getRevision()))
                .toList());
    if (isTakenAsSaid) {
      answers.add(derived(told.project(), silence, Ground.SILENCE, AFTER_ALL_ELSE));
    }
    Predicate<Derived> counts =
        fact -> (declines(fact) ? isInMarket : isOnOffer).test(fact.placement().getProject());
    List<Derived> givenUp =
        Stream.concat(
                pin.stream().flatMap(this::declinesOf), answers.stream().filter(Standing::declines))
            .filter(counts)
            .toList();
    return pin.filter(own -> prevails(own, answers, held))
        .map(own -> new Derived(own.placement(), Ground.PIN, own.revision()))
        .filter(counts)
        .or(
            () ->
                Streams.findLast(answers.stream())
                    .filter(last -> isTakenAsSaid || answer().isPresent())
                    .filter(counts))
        .or(() -> holding(held, givenUp).filter(counts))
        .or(() -> Streams.findLast(givenUp.stream()))
        .map(main -> withEarlierDeclines(main, givenUp));
  }

  /**
   * A fixed pin yields only to a later decline of that very place, and any other to whatever is
   * later.
   */
  private static boolean prevails(Pin pin, List<Derived> answers, Place held) {
    String project = pin.placement().getProject();
    Stream<Derived> later = answers.stream().filter(said -> said.revision() > pin.said());
    if (pin.placement().getKind() == PlacementKind.PLACEMENT_KIND_FIXED) {
      return later.noneMatch(
          said -> declines(said) && said.placement().getProject().equals(project));
    }
    boolean isOutgrown =
        !held.project().isEmpty() && !held.project().equals(project) && held.knew() >= pin.said();
    return !isOutgrown && later.findAny().isEmpty();
  }

  /** A run that knew nothing of a decline may have given them what they gave up. */
  private Optional<Derived> holding(Place held, List<Derived> givenUp) {
    if (held.project().isEmpty()
        || !(held.project().equals(told.project())
            || givenUp.stream().allMatch(decline -> decline.revision() <= held.knew()))) {
      return Optional.empty();
    }
    return Optional.of(
        Streams.findLast(
                givenUp.stream()
                    .filter(decline -> !decline.placement().getProject().equals(held.project())))
            .map(
                last -> derived(held.project(), Answer.ANSWER_HOLD, last.ground(), last.revision()))
            .orElse(derived(held.project(), Answer.ANSWER_HOLD, Ground.EARLIER_PASS, 0)));
  }

  private Stream<Derived> declinesOf(Pin own) {
    Placement placement = own.placement();
    return Stream.concat(
            placement.getDeclinedList().stream(),
            Stream.of(placement.getProject())
                .filter(project -> placement.getKind() == PlacementKind.PLACEMENT_KIND_DECLINED))
        .map(project -> derived(project, Answer.ANSWER_DECLINE, Ground.PIN, own.revision()));
  }

  private static Derived withEarlierDeclines(Derived main, List<Derived> givenUp) {
    Placement.Builder placement = main.placement().toBuilder().clearDeclined();
    if (placement.getKind() != PlacementKind.PLACEMENT_KIND_FIXED) {
      givenUp.stream()
          .map(decline -> decline.placement().getProject())
          .filter(project -> !project.equals(placement.getProject()))
          .distinct()
          .forEach(placement::addDeclined);
    }
    return new Derived(placement.build(), main.ground(), main.revision());
  }

  private Derived derived(String project, Answer answer, Ground ground, long revision) {
    return new Derived(Answers.placement(applicant, project, answer), ground, revision);
  }

  private static boolean declines(Derived fact) {
    return fact.placement().getKind() == PlacementKind.PLACEMENT_KIND_DECLINED;
  }
}

package dev.cutoff.round.view;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Backstory;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.Person;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.AssignmentStatus;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.JournalLine;
import dev.cutoff.v1.Lapse;
import dev.cutoff.v1.Offer;
import dev.cutoff.v1.Payment;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.MoneyMessages;
import dev.cutoff.wire.OutcomeMessages;
import dev.cutoff.wire.ReasonMessages;
import dev.cutoff.wire.RoundName;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run, set beside all that has happened since: what is said of a place is said from here. */
public final class OfferBook {
  private final RoundView round;
  private final Solved solved;
  private final boolean wasTold;

  public OfferBook(RoundView round, int run) {
    this.round = round;
    solved = round.solved(run);
    wasTold = round.record().getLastPublishedRun() == run;
  }

  /** Of the published run, if it asks for answers. */
  public static OfferBook open(RoundView round) {
    if (!round.record().hasOffers()) {
      throw Refusal.notNow(
          "The round asks for no answers. Its coordinator can ask when publishing a run.");
    }
    return new OfferBook(round, round.record().getPublishedRun());
  }

  /** For the reply to an answer, which counts even if the run has been replaced or hidden since. */
  public static Offer latest(RoundView round, String applicant, Role reader) {
    OfferBook book = new OfferBook(round, round.record().getLastPublishedRun());
    return book.solved.find(applicant) == Market.NONE
        ? book.ofAbsent(round.facts().of(applicant))
        : book.withQueues(applicant, reader);
  }

  public static String nameOf(RoundName round, String applicant) {
    return ChildName.format(round.toString(), "offers", applicant);
  }

  public Solved solved() {
    return solved;
  }

  public int size() {
    return solved.outcome().market().applicantCount();
  }

  /** With the person's name as it is now, and whether the place stands. */
  public Assignment assignment(int applicant) {
    Assignment given = solved.assignment(applicant);
    return asItStands(given, round.facts().of(given.getApplicant()));
  }

  private Assignment asItStands(Assignment given, Standing standing) {
    String id = given.getApplicant();
    Optional<Person> then =
        Optional.of(id).filter(known -> solved.find(known) != Market.NONE).map(solved::person);
    Optional<Entry> now = round.market().lastKnown(EntryKind.ENTRY_KIND_APPLICANT, id);
    return given.toBuilder()
        .setDisplayName(
            now.map(entry -> entry.getApplicant().getDisplayName())
                .or(() -> then.map(Person::name))
                .orElse(""))
        .setEmail(now.map(Entries::email).or(() -> then.map(Person::email)).orElse(""))
        .setWithdrawn(standing.lapseOf(given.getProject()).isPresent())
        .setDeclined(
            wasTold
                && standing
                    .answer()
                    .filter(said -> said.getAnswer() == Answer.ANSWER_DECLINE)
                    .isPresent())
        .setLapse(lapse(given.getProject(), standing))
        .build();
  }

  private Lapse lapse(String project, Standing standing) {
    return (wasTold ? standing.lapse() : standing.lapseOf(project))
        .filter(any -> !project.isEmpty())
        .orElse(Lapse.LAPSE_UNSPECIFIED);
  }

  /** The places that no longer stand, by applicant, in the run's order. */
  public Map<String, Lapse> lapses() {
    Map<String, Lapse> lapses = new LinkedHashMap<>();
    if (solved.run().getMarketEtag().equals(round.marketEtag())) {
      return lapses;
    }
    Market market = solved.outcome().market();
    Function<String, Standing> standings = round.facts().ofMany();
    for (int applicant = 0; applicant < size(); applicant++) {
      int project = solved.outcome().matching().projectOf(applicant);
      if (project != Market.NONE) {
        lapses.put(
            market.applicantId(applicant),
            lapse(market.projectId(project), standings.apply(market.applicantId(applicant))));
      }
    }
    lapses.values().removeIf(Lapse.LAPSE_UNSPECIFIED::equals);
    return lapses;
  }

  /** For its report and its files. */
  public Outcome outcome() {
    return solved
        .outcome()
        .since(new LinkedHashMap<>(Maps.transformValues(lapses(), OutcomeMessages::decode)));
  }

  /** Without names, as an export has them. */
  public Stream<Assignment> exported() {
    Map<String, Lapse> lapses = lapses();
    return IntStream.range(0, size())
        .mapToObj(solved::assignment)
        .map(
            given ->
                given.toBuilder()
                    .setLapse(lapses.getOrDefault(given.getApplicant(), Lapse.LAPSE_UNSPECIFIED))
                    .build());
  }

  /** The journal's lines by their index, each with its account and what has ended its place. */
  public IntFunction<JournalLine> journal() {
    Map<String, Lapse> lapses = lapses();
    return index -> {
      JournalLine.Builder line = MoneyMessages.encode(solved.journal().get(index)).toBuilder();
      line.setLapse(lapses.getOrDefault(line.getApplicant(), Lapse.LAPSE_UNSPECIFIED));
      return line.setAccount(solved.books().payer(line.getPayer()).account()).build();
    };
  }

  /** By their index in the outcome. */
  public IntFunction<Payment> payments() {
    Multiset<String> lapsed =
        HashMultiset.create(
            lapses().keySet().stream()
                .map(id -> solved.assignment(solved.applicant(id)).getProject())
                .toList());
    return index -> {
      Payment payment = solved.payment(index);
      return payment.toBuilder().setLapsedPlaces(lapsed.count(payment.getProject())).build();
    };
  }

  /** Applicants are told nothing of staff finances. */
  public Explanation explanation(int applicant, Role reader) {
    Assignment place = assignment(applicant);
    Standing standing = round.facts().of(place.getApplicant());
    Set<String> unanswered =
        Stream.concat(
                Stream.ofNullable(solved.silent().get(place.getApplicant())),
                Stream.concat(standing.earlier().stream(), standing.answer().stream())
                    .filter(AnswerRecord::getBySilence)
                    .map(AnswerRecord::getProject))
            .collect(toSet());
    Backstory backstory = new Backstory(unanswered, solved.withdrawn());
    Explanation.Builder told =
        (reader == Role.ROLE_APPLICANT
                ? ReasonMessages.encodeForApplicant(
                    solved.name(),
                    dev.cutoff.core.outcome.Explanation.forApplicant(
                        solved.standings(), applicant, backstory))
                : ReasonMessages.encode(
                    solved.name(),
                    dev.cutoff.core.outcome.Explanation.of(
                        solved.standings(), applicant, backstory)))
            .toBuilder();
    return told.setAssignment(place)
        .setSummary(told.getSummary() + since(place.getLapse()))
        .build();
  }

  private static String since(Lapse lapse) {
    return switch (lapse) {
      case LAPSE_DECLINED -> " You have declined it since.";
      case LAPSE_LEFT -> " You have left the round since.";
      case LAPSE_UNANSWERED -> " You did not answer in time, so the place no longer stands.";
      case LAPSE_APPLICANT_WITHDRAWN -> " You have been withdrawn from the round since.";
      case LAPSE_PROJECT_WITHDRAWN ->
          " That project has been withdrawn since, so the place no longer stands.";
      default -> "";
    };
  }

  /** Without its queues. */
  public Offer offer(int applicant, Role reader) {
    Assignment given = solved.assignment(applicant);
    return offer(given, round.facts().of(given.getApplicant()), reader);
  }

  /** Of those who had left the round before the run, by id. */
  public List<Offer> ofLeavers() {
    return round.facts().ofAllWhoSpoke().stream()
        .filter(
            standing ->
                solved.find(standing.applicant()) == Market.NONE
                    && !standing.isPresent()
                    && standing.lapse().orElseThrow() != Lapse.LAPSE_APPLICANT_WITHDRAWN
                    && round
                        .market()
                        .lastKnown(EntryKind.ENTRY_KIND_APPLICANT, standing.applicant())
                        .isPresent())
        .map(this::ofAbsent)
        .toList();
  }

  private Offer ofAbsent(Standing standing) {
    return offer(
        Assignment.newBuilder()
            .setApplicant(standing.applicant())
            .setStatus(AssignmentStatus.ASSIGNMENT_STATUS_NOT_PLACED)
            .build(),
        standing,
        Role.ROLE_COORDINATOR);
  }

  /** In the run's order, without queues, for a coordinator. */
  public Stream<Offer> all() {
    Function<String, Standing> standings = round.facts().ofMany();
    return IntStream.range(0, size())
        .mapToObj(solved::assignment)
        .map(given -> offer(given, standings.apply(given.getApplicant()), Role.ROLE_COORDINATOR));
  }

  private Offer offer(Assignment given, Standing standing, Role reader) {
    Offer.Builder offer =
        Offer.newBuilder()
            .setName(nameOf(round.name(), given.getApplicant()))
            .setAssignment(asItStands(given, standing))
            .setAwaitsAnswer(standing.owesAnswer())
            .setOverruled(standing.isOverruled())
            .setSetAside(standing.isExcused());
    standing
        .answer()
        .ifPresent(
            said ->
                offer
                    .setAnswer(said.getAnswer())
                    .setAnswerTime(said.getTime())
                    .setBySilence(said.getBySilence())
                    .setAnsweredBy(said.getActor().getRole()));
    standing
        .earlier()
        .forEach(
            said ->
                offer
                    .addEarlierBuilder()
                    .setProject(said.getProject())
                    .setAnswer(said.getAnswer())
                    .setAnswerTime(said.getTime())
                    .setBySilence(said.getBySilence()));
    if (standing.owesAnswer()) {
      offer.setSilence(standing.silence(round.record().getOffers().getSilence()));
    }
    if (standing.isPresent() && round.agenda(reader).mayAnswer()) {
      offer.addAllOptions(options(offer.getAssignment()));
    }
    return offer.build();
  }

  private List<Answer> options(Assignment place) {
    if (place.getProject().isEmpty() || place.getWithdrawn()) {
      return List.of(Answer.ANSWER_LEAVE);
    }
    // At a first choice there is nothing better to wait for.
    return place.getStatedChoice() == 1
        ? List.of(Answer.ANSWER_ACCEPT, Answer.ANSWER_LEAVE)
        : List.of(
            Answer.ANSWER_ACCEPT, Answer.ANSWER_HOLD, Answer.ANSWER_DECLINE, Answer.ANSWER_LEAVE);
  }

  /** Only for the run that was published last. */
  public Offer withQueues(String id, Role reader) {
    int applicant = solved.applicant(id);
    Offer.Builder offer = offer(applicant, reader).toBuilder();
    Market witness = solved.outcome().market();
    WaitingLists lists = round.waitingLists();
    boolean waits = !WaitingLists.isOutOfLine(round, id);
    for (int choice = 0; waits && choice < witness.choices().size(applicant); choice++) {
      int project = witness.choices().get(applicant, choice);
      int position = lists.position(round, applicant, project);
      if (position > 0
          && round.facts().isOnOffer(witness.projectId(project))
          && !solved.withdrawn().contains(witness.projectId(project))) {
        offer.addQueuesBuilder().setProject(witness.projectId(project)).setPosition(position);
      }
    }
    return offer.build();
  }

  /** An answer in words. */
  public static String meaning(Answer answer) {
    return switch (answer) {
      case ANSWER_ACCEPT -> "accept";
      case ANSWER_HOLD -> "accept, and stay in line for better";
      case ANSWER_DECLINE -> "decline, but stay in line for better";
      default -> "leave the round";
    };
  }
}

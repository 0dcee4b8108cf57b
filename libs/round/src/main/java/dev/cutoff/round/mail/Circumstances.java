package dev.cutoff.round.mail;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import dev.cutoff.cache.v1.AnswerRecord;
import dev.cutoff.cache.v1.DeliveryRecord;
import dev.cutoff.cache.v1.RoundRecord;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.RoundSettings;
import dev.cutoff.round.fold.MailState;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.PlacementKind;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.Appraisals;
import dev.cutoff.wire.Eligibility;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A round at one moment, as far as it decides who is mailed and what they are told. */
public final class Circumstances {
  private final RoundState state;
  private final RoundRecord record;
  private final Instant now;
  private final Supplier<Optional<Places>> places;

  private final Supplier<Set<String>> behindWithRanking;

  public Circumstances(RoundState state, RoundRecord record, Instant now) {
    this(state, record, now, null);
  }

  /** What takes a whole market to find is kept from the earlier moment, as long as it holds. */
  public Circumstances(
      RoundState state, RoundRecord record, Instant now, @Nullable Circumstances earlier) {
    this.state = state;
    this.record = record;
    this.now = now;
    places =
        earlier != null && earlier.record.getPublishedRun() == record.getPublishedRun()
            ? earlier.places
            : Suppliers.memoize(
                () -> state.run(record.getPublishedRun()).map(run -> new Places(state, run)));
    behindWithRanking =
        earlier != null && earlier.record.equals(record)
            ? earlier.behindWithRanking
            : Suppliers.memoize(() -> behindWithRanking(state.market(record.getMarket()).read()));
  }

  public RoundName name() {
    return RoundName.parse("name", record.getName());
  }

  public RoundSettings settings() {
    return record.getSettings();
  }

  public MarketState market() {
    return state.market(record.getMarket());
  }

  public MailState mail() {
    return state.mail();
  }

  public boolean isPublished() {
    return record.getPublishedRun() != 0;
  }

  /** Those of the published run, if there is one. */
  public Optional<Places> places() {
    return places.get();
  }

  public boolean isOpenTo(Role role) {
    return Openings.closure(settings(), role, now).isEmpty();
  }

  private boolean takesRankings() {
    return !isPublished()
        && isOpenTo(Role.ROLE_SUPERVISOR)
        && !settings().getPlan().getWithoutRankings();
  }

  int choicesOf(String applicant) {
    MarketState market = market();
    return (int)
        market.find(EntryKind.ENTRY_KIND_APPLICANT, applicant).stream()
            .flatMap(stored -> stored.entry().getApplicant().getChoicesList().stream())
            .filter(
                choice ->
                    market.find(EntryKind.ENTRY_KIND_PROJECT, choice.getProject()).isPresent())
            .count();
  }

  /** Whether the round waits for their choices, their ranking, or their answer to an offer. */
  public boolean awaits(Addressee person) {
    if (!person.isApplicant()) {
      return takesRankings() && behindWithRanking.get().contains(person.id());
    }
    return isPublished() ? awaitsAnswer(person.id()) : lacksChoices(person.id());
  }

  OfferTerms offerTerms() {
    return record.getOffers();
  }

  /** Whether they have an offer that stands, and have not answered it, in time or not. */
  boolean owesAnswer(String applicant) {
    return record.hasOffers()
        && places()
            .flatMap(all -> all.projectOf(applicant))
            .filter(
                project ->
                    !isWithdrawn(project) && state.answers().to(applicant, project.id()).isEmpty())
            .isPresent();
  }

  public boolean awaitsAnswer(String applicant) {
    return now.isBefore(Protos.instant(offerTerms().getAnswerDeadline())) && owesAnswer(applicant);
  }

  boolean isWithdrawn(ProjectSpec project) {
    return market().find(EntryKind.ENTRY_KIND_PROJECT, project.id()).isEmpty();
  }

  /** What has become of a published place since, if it no longer stands. */
  Optional<String> lapseOf(String applicant, ProjectSpec project) {
    if (isWithdrawn(project)
        || market().find(EntryKind.ENTRY_KIND_APPLICANT, applicant).isEmpty()) {
      return Optional.of("withdrawn");
    }
    return state
        .answers()
        .to(applicant, project.id())
        .filter(said -> said.getAnswer() == Answer.ANSWER_DECLINE)
        .map(said -> "declined");
  }

  /**
   * Whether an earlier mail told another result, went to another address, or did not ask for the
   * answer that is due.
   */
  public boolean hasNews(Addressee person, DeliveryRecord earlier) {
    if (!places().orElseThrow().news(person).equals(earlier.getRecipient().getNews())) {
      return true;
    }
    if (!earlier.getAddressKey().isEmpty()
        && !earlier.getAddressKey().equals(Addressee.keyOf(person.email()))) {
      return true;
    }
    // A place that was declined can be offered again.
    return person.isApplicant()
        && awaitsAnswer(person.id())
        && (!earlier.getRecipient().getAsksAnswer()
            || state
                .answers()
                .latest(person.id())
                .filter(said -> said.getAnswer() == Answer.ANSWER_DECLINE)
                .filter(
                    said ->
                        Protos.instant(said.getTime())
                            .isAfter(Protos.instant(earlier.getUpdateTime())))
                .isPresent());
  }

  /** Whether their result is no news: they have declined it, or the place that it takes away. */
  public boolean hasDeclined(Addressee person) {
    if (!person.isApplicant()) {
      return false;
    }
    Optional<ProjectSpec> place = places().flatMap(all -> all.projectOf(person.id()));
    String told = mail().mailbox(person.role(), person.id()).getTold().getRecipient().getNews();
    Optional<AnswerRecord> answer =
        place.isPresent()
            ? state.answers().to(person.id(), place.get().id())
            : state
                .answers()
                .latest(person.id())
                .filter(
                    said -> !said.getBySilence() && told.equals(Places.newsOf(said.getProject())));
    return answer.filter(said -> said.getAnswer() == Answer.ANSWER_DECLINE).isPresent();
  }

  private boolean lacksChoices(String applicant) {
    return isOpenTo(Role.ROLE_APPLICANT)
        && choicesOf(applicant) < Math.max(1, settings().getPlan().getFewestChoices())
        && market()
            .find(EntryKind.ENTRY_KIND_PLACEMENT, applicant)
            .filter(
                stored ->
                    stored.entry().getPlacement().getKind()
                        != PlacementKind.PLACEMENT_KIND_DECLINED)
            .isEmpty();
  }

  private static Set<String> behindWithRanking(MarketPart market) {

    Appraisals appraisals = new Appraisals(market);
    Map<String, Project> projects = Maps.uniqueIndex(market.getProjectsList(), Project::getId);
    Set<String> behind = new HashSet<>();
    for (Applicant applicant : market.getApplicantsList()) {
      for (Choice choice : applicant.getChoicesList()) {
        Project project = requireNonNull(projects.get(choice.getProject()));
        if (!appraisals.of(project.getId()).covers(applicant.getId())
            && Eligibility.bar(project, applicant.getProgramme()).isEmpty()) {
          project.getSupervisorsList().forEach(share -> behind.add(share.getSupervisor()));
        }
      }
    }
    return behind;
  }
}

package dev.cutoff.round.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.command.Conflict;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.mail.Audience;
import dev.cutoff.round.view.ChoiceSheet;
import dev.cutoff.round.view.RankingSheet;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.BudgetUnit;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.OfferTerms;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.v1.RunOptions;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.wire.Protos;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sequences that the simulation's model is too small to hold. */
class ExamplesTest {
  private static final Caller KIM = Site.caller(Role.ROLE_SUPERVISOR, "kim");

  private final Site site = new Simulation().site;

  @Test
  void aPageOfARankingLeavesTheOthersAndOnlyNoRefuses() {
    rank(Map.of("ana", "1", "ben", "2", "cho", "No"), false);
    rank(Map.of("ana", "", "dev", "02"), false);
    assertThat(sheet().marks().byApplicant())
        .isEqualTo(Map.of("ben", "2", "cho", "no", "dev", "2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1.5", "first", "9999999999"})
  void whatIsNoRankIsRefusedWithThePersonsName(String rank) {
    assertThat(
            site.give(KIM, new Command.Rank("ants", Map.of("dev", rank), false, Optional.empty())))
        .hasMessageContainingAll(rank, "DEV");
  }

  @Test
  void theUndecidedAreNewOnlyUntilTheNextSaveAndALatecomerIsNotGradedIntoAnOrder() {
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.MoveChoice("eli", Command.Move.REMOVE, "ants", Optional.empty()));
    rank(Map.of("ana", "1", "ben", "2", "cho", "3"), false);
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.MoveChoice("eli", Command.Move.ADD, "ants", Optional.empty()));
    assertThat(sheet().newcomers()).containsExactly("eli");
    assertThat(sheet().marks().fitsGroups()).isFalse();
    assertThat(sheet().marks().next()).isEqualTo(4);
    rank(Map.of("eli", ""), false);
    assertThat(sheet().newcomers()).isEmpty();
  }

  @Test
  void aGradeFromAStalePageDoesNotOutrankALaterOrder() {
    rank(Map.of("ana", "1", "ben", "1", "cho", "1"), true);
    String shown = sheet().etag();
    rank(Map.of("ana", "1", "ben", "2", "cho", "3"), false);
    assertThat(
            site.give(KIM, new Command.Rank("ants", Map.of("dev", "2"), true, Optional.of(shown))))
        .isInstanceOf(Conflict.class);
  }

  @Test
  void aProjectThatGoesBackForApprovalStaysInTheListsAndTheReceipts() {
    ChoiceSheet before = ChoiceSheet.of(site.view(), "ben");
    update(Project.newBuilder().setId("cats").setProposed(true).build(), "proposed");
    Applicant.Builder asSeen = Applicant.newBuilder().setId("ben");
    Stream.of("ants", "bees").forEach(id -> asSeen.addChoicesBuilder().setProject(id));
    update(asSeen.build(), "choices");
    assertThat(ChoiceSheet.of(site.view(), "ben").lines())
        .map(line -> line.number() + " " + line.isOnOffer())
        .containsExactly("1 true", "2 false", "3 true");
    update(Project.newBuilder().setId("cats").build(), "proposed");
    assertThat(ChoiceSheet.of(site.view(), "ben")).isEqualTo(before);
  }

  @Test
  void aBudgetAndNoLimitAreNeverMergedApart() {
    Optional<String> shown =
        site.view()
            .market()
            .find(EntryKind.ENTRY_KIND_SUPERVISOR, "kim")
            .map(MarketState.Versioned::etag);
    update(
        Supervisor.newBuilder().setId("kim").setUnit(BudgetUnit.BUDGET_UNIT_NO_LIMIT).build(),
        "unit");
    Entry typed = Entries.holding(Supervisor.newBuilder().setId("kim").setBudget("7").build());
    assertThat(site.give(KIM, new Command.SaveForm(typed, List.of("budget", "unit"), shown)))
        .isInstanceOf(Conflict.class);
  }

  @Test
  void aDeadlineIsNotAdvertisedOnceTheStageHasOvertakenIt() {
    settle(RoundStage.ROUND_STAGE_CHOICES);
    assertThat(site.view().agenda(Role.ROLE_APPLICANT).deadline())
        .hasValueSatisfying(deadline -> assertThat(deadline.hasPassed()).isFalse());
    settle(RoundStage.ROUND_STAGE_RANKINGS);
    assertThat(site.view().agenda(Role.ROLE_APPLICANT).deadline()).isEmpty();
    site.pass(Duration.ofDays(2));
    assertThat(site.view().agenda(Role.ROLE_APPLICANT).deadline())
        .hasValueSatisfying(deadline -> assertThat(deadline.hasPassed()).isTrue());
  }

  @Test
  void aReminderThatIsStillOnItsWayIsNotSentAgain() {
    update(Applicant.newBuilder().setId("dev").build(), "choices");
    assertThat(mail(MailKind.MAIL_KIND_REMINDER)).isNull();
    assertThat(mail(MailKind.MAIL_KIND_REMINDER)).hasMessageContaining("on its way");
    assertThat(site.deliver()).containsOnlyKeys("dev");
    assertThat(mail(MailKind.MAIL_KIND_REMINDER)).isNull();
  }

  @Test
  void resultsAloneAllowALostLinkAndThoseWhomSilenceRemovesAreTold() {
    assertThat(Audience.lostLink(site.view(), "ana@example.edu")).isEmpty();
    publishPass(1);
    mail(MailKind.MAIL_KIND_RESULTS);
    site.deliver();
    assertThat(Audience.lostLink(site.view(), "ANA@example.edu")).isPresent();
    site.pass(Duration.ofDays(2));
    publishPass(2);
    mail(MailKind.MAIL_KIND_RESULTS);
    assertThat(site.deliver().get("eli").getBody())
        .contains("You did not answer")
        .doesNotContain("declined", "sign-in");
  }

  private void publishPass(int number) {
    site.insist(
        Rule.RUNNABLE,
        Site.OFFICE,
        new Command.StartRun(RunOptions.getDefaultInstance(), 0, false, ""));
    assertThat(site.solve(number)).isTrue();
    OfferTerms.Builder terms =
        OfferTerms.newBuilder().setSilence(Answer.ANSWER_LEAVE).setAnswerDeadline(tomorrow());
    site.insist(
        Rule.NO_QUIET_LOSS,
        Site.OFFICE,
        new Command.Publish(
            number, PublishRunRequest.newBuilder().setOffers(terms).build(), OptionalInt.empty()));
  }

  private Refusal mail(MailKind kind) {
    return site.give(
        Site.OFFICE,
        new Command.SendMail(
            MailingSpec.newBuilder().setKind(kind).setRole(Role.ROLE_APPLICANT).build(), "", ""));
  }

  private void settle(RoundStage stage) {
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.ChangeSettings(
            Round.newBuilder().setStage(stage).setDeadline(tomorrow()).build(),
            Actor.mask("stage", "deadline"),
            false));
  }

  private Timestamp tomorrow() {
    return Protos.timestamp(site.now().plus(Duration.ofDays(1)));
  }

  private void update(Message entry, String field) {
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.Update(Entries.holding(entry), Actor.mask(field), "", false));
  }

  private void rank(Map<String, String> marks, boolean inGroups) {
    site.insist(
        Rule.NARROW, KIM, new Command.Rank("ants", marks, inGroups, Optional.of(sheet().etag())));
  }

  private RankingSheet sheet() {
    return RankingSheet.in(site.view()).apply(site.view().market().project("ants").orElseThrow());
  }
}
